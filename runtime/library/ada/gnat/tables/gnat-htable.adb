with GNAT.Dynamic_HTables;
with System.String_Hash;

package body GNAT.HTable is

   package body Simple_HTable is
      package Maps is
        new Dynamic_HTables.Simple_HTable (Header_Num, Element, No_Element, Key, Hash, Equal);

      Map : Maps.Instance;

      procedure Set (K : Key; E : Element) is
      begin
         Maps.Set (Map, K, E);
      end Set;

      procedure Remove (K : Key) is
      begin
         Maps.Remove (Map, K);
      end Remove;

      procedure Reset is
      begin
         Maps.Reset (Map);
      end Reset;

      function Get (K : Key) return Element is (Maps.Get (Map, K));
      function Get_First return Element is (Maps.Get_First (Map));
      function Get_Next return Element is (Maps.Get_Next (Map));

      procedure Deliver (Found : Maps.Key_Option; K : in out Key; E : out Element) is
      begin
         E := No_Element;
         if Found.Present then
            K := Found.K;
            E := Get (K);
         end if;
      end Deliver;

      procedure Get_First (K : in out Key; E : out Element) is
      begin
         Deliver (Maps.Get_First_Key (Map), K, E);
      end Get_First;

      procedure Get_Next (K : in out Key; E : out Element) is
      begin
         Deliver (Maps.Get_Next_Key (Map), K, E);
      end Get_Next;
   end Simple_HTable;

   package body Static_HTable is
      package Tables is new Dynamic_HTables.Static_HTable
        (Header_Num, Element, Elmt_Ptr, Null_Ptr, Set_Next, Next, Key, Get_Key, Hash, Equal);

      Table : Tables.Instance;

      procedure Set (E : Elmt_Ptr) is
      begin
         Tables.Set (Table, E);
      end Set;

      function Set_If_Not_Present (E : Elmt_Ptr) return Boolean is
      begin
         return Is_New : constant Boolean := not Present (Get_Key (E)) do
            if Is_New then
               Set (E);
            end if;
         end return;
      end Set_If_Not_Present;

      procedure Remove (K : Key) is
      begin
         Tables.Remove (Table, K);
      end Remove;

      procedure Reset is
      begin
         Tables.Reset (Table);
      end Reset;

      function Get (K : Key) return Elmt_Ptr is (Tables.Get (Table, K));
      function Present (K : Key) return Boolean is (Get (K) /= Null_Ptr);
      function Get_First return Elmt_Ptr is (Tables.Get_First (Table));
      function Get_Next return Elmt_Ptr is (Tables.Get_Next (Table));
   end Static_HTable;

   function Hash (Key : String) return Header_Num is
      type Word is mod 2**32;
      function Whole is new System.String_Hash.Hash (Character, String, Word);
   begin
      return Header_Num'First + Header_Num'Base (Whole (Key) mod Header_Num'Range_Length);
   end Hash;

end GNAT.HTable;
