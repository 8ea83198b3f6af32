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

   function Hash (Key : String) return Header_Num is
      type Word is mod 2**32;
      function Whole is new System.String_Hash.Hash (Character, String, Word);
   begin
      return Header_Num'First + Header_Num'Base (Whole (Key) mod Header_Num'Range_Length);
   end Hash;

end GNAT.HTable;
