with Ada.Unchecked_Deallocation;

package body GNAT.Dynamic_HTables is

   package body Static_HTable is
      procedure Set (T : in out Instance; E : Elmt_Ptr) is
         Place : constant Header_Num := Hash (Get_Key (E));
      begin
         if T = null then
            T := new Table;
         end if;
         Set_Next (E, T.Chains (Place));
         T.Chains (Place) := E;
      end Set;

      procedure Find (T : Instance; K : Key; Before, Found : out Elmt_Ptr) is
      begin
         Before := Null_Ptr;
         Found := (if T = null then Null_Ptr else T.Chains (Hash (K)));
         while Found /= Null_Ptr and then not Equal (Get_Key (Found), K) loop
            Before := Found;
            Found := Next (Found);
         end loop;
      end Find;

      function Get (T : Instance; K : Key) return Elmt_Ptr is
         Before, Found : Elmt_Ptr;
      begin
         Find (T, K, Before, Found);
         return Found;
      end Get;

      procedure Remove (T : Instance; K : Key) is
         Before, Found : Elmt_Ptr;
      begin
         Find (T, K, Before, Found);
         if Found = Null_Ptr then
            return;
         elsif Before = Null_Ptr then
            T.Chains (Hash (K)) := Next (Found);
         else
            Set_Next (Before, Next (Found));
         end if;
         if T.Ahead = Found then
            T.Ahead := Next (Found);
         end if;
      end Remove;

      procedure Reset (T : in out Instance) is
         procedure Free is new Ada.Unchecked_Deallocation (Table, Instance);
      begin
         Free (T);
      end Reset;

      function Get_First (T : Instance) return Elmt_Ptr is
      begin
         if T /= null then
            T.Place := Header_Num'First;
            T.Ahead := T.Chains (T.Place);
         end if;
         return Get_Next (T);
      end Get_First;

      function Get_Next (T : Instance) return Elmt_Ptr is
      begin
         if T = null then
            return Null_Ptr;
         end if;
         while T.Ahead = Null_Ptr and then T.Place < Header_Num'Last loop
            T.Place := T.Place + 1;
            T.Ahead := T.Chains (T.Place);
         end loop;
         return Found : constant Elmt_Ptr := T.Ahead do
            T.Ahead := (if Found = Null_Ptr then Null_Ptr else Next (Found));
         end return;
      end Get_Next;
   end Static_HTable;

   package body Simple_HTable is
      procedure Free is new Ada.Unchecked_Deallocation (Node, Link);
      procedure Free is new Ada.Unchecked_Deallocation (Table, Instance);

      function Find (T : Instance; K : Key) return Link is
         Here : Link := (if T = null then null else T.Chains (Hash (K)));
      begin
         while Here /= null and then not Equal (Here.K, K) loop
            Here := Here.Next;
         end loop;
         return Here;
      end Find;

      procedure Set (T : in out Instance; K : Key; E : Element) is
         Here : constant Link := Find (T, K);
      begin
         if T = null then
            T := new Table;
         end if;
         if Here = null then
            T.Chains (Hash (K)) := new Node'(K, E, T.Chains (Hash (K)));
         else
            Here.E := E;
         end if;
      end Set;

      function Get (T : Instance; K : Key) return Element is
         Here : constant Link := Find (T, K);
      begin
         return (if Here = null then No_Element else Here.E);
      end Get;

      procedure Remove (Chain : in out Link; Item : Link) is
         Doomed : Link := Item;
      begin
         if Chain = Item then
            Chain := Item.Next;
            Free (Doomed);
         else
            Remove (Chain.Next, Item);
         end if;
      end Remove;

      procedure Remove (T : Instance; K : Key) is
         Here : constant Link := Find (T, K);
      begin
         if Here /= null then
            Remove (T.Chains (Hash (K)), Here);
         end if;
      end Remove;

      procedure Reset (T : in out Instance) is
      begin
         if T = null then
            return;
         end if;
         for Chain of T.Chains loop
            while Chain /= null loop
               Remove (Chain, Chain);
            end loop;
         end loop;
         Free (T);
      end Reset;

      --  The next node of the iteration, which Restart begins anew.
      function Step (T : Instance; Restart : Boolean) return Link is
         Here : Link;
      begin
         if T = null then
            return null;
         end if;
         if Restart then
            T.Place := Header_Num'First;
            T.Ahead := T.Chains (T.Place);
         end if;
         while T.Ahead = null and then T.Place < Header_Num'Last loop
            T.Place := T.Place + 1;
            T.Ahead := T.Chains (T.Place);
         end loop;
         Here := T.Ahead;
         T.Ahead := (if Here = null then null else Here.Next);
         return Here;
      end Step;

      function Element_Of (Item : Link) return Element is
        (if Item = null then No_Element else Item.E);

      function Key_Of (Item : Link) return Key_Option is
        (if Item = null then (Present => False) else (True, Item.K));

      function Get_First (T : Instance) return Element is (Element_Of (Step (T, Restart => True)));
      function Get_Next (T : Instance) return Element is (Element_Of (Step (T, Restart => False)));

      function Get_First_Key (T : Instance) return Key_Option is
        (Key_Of (Step (T, Restart => True)));

      function Get_Next_Key (T : Instance) return Key_Option is
        (Key_Of (Step (T, Restart => False)));

   end Simple_HTable;

   package body Dynamic_Hash_Tables is
      procedure Free is new Ada.Unchecked_Deallocation (Node, Link);
      procedure Free is new Ada.Unchecked_Deallocation (Links, Links_Access);
      procedure Free is new Ada.Unchecked_Deallocation (Table, Dynamic_Hash_Table);

      procedure Check (T : Dynamic_Hash_Table; Changes : Boolean := False) is
      begin
         if T = null then
            raise Not_Created;
         elsif Changes and T.Iterators > 0 then
            raise Iterated;
         end if;
      end Check;

      function Bucket_Of (T : Dynamic_Hash_Table; Key : Key_Type) return Bucket_Range_Type is
        (Hash (Key) mod T.Buckets'Length);

      function Find (T : Dynamic_Hash_Table; Key : Key_Type) return Link is
         Here : Link;
      begin
         Check (T);
         Here := T.Buckets (Bucket_Of (T, Key));
         while Here /= null and then not (Here.Key = Key) loop
            Here := Here.Next;
         end loop;
         return Here;
      end Find;

      procedure Attach (T : Dynamic_Hash_Table; Item : Link) is
         Chain : Link renames T.Buckets (Bucket_Of (T, Item.Key));
      begin
         Item.Next := Chain;
         Chain := Item;
      end Attach;

      procedure Resize (T : Dynamic_Hash_Table; Count : Bucket_Range_Type) is
         Old  : Links_Access := T.Buckets;
         Item : Link;
      begin
         T.Buckets := new Links (0 .. Count - 1);
         for Chain of Old.all loop
            while Chain /= null loop
               Item := Chain;
               Chain := Item.Next;
               Attach (T, Item);
            end loop;
         end loop;
         Free (Old);
      end Resize;

      function Load (T : Dynamic_Hash_Table) return Long_Float is
        (Long_Float (T.Pairs) / Long_Float (T.Buckets'Length));

      procedure Drop (Chain : in out Link) is
         Item : Link := Chain;
      begin
         Chain := Item.Next;
         Free (Item);
      end Drop;

      function Create (Initial_Size : Positive) return Dynamic_Hash_Table is
        (new Table'(Buckets => new Links (0 .. Bucket_Range_Type (Initial_Size - 1)),
                    Least   => Bucket_Range_Type (Initial_Size), others => <>));

      function Present (T : Dynamic_Hash_Table) return Boolean is (T /= null);

      procedure Reset (T : Dynamic_Hash_Table) is
      begin
         Check (T, Changes => True);
         for Chain of T.Buckets.all loop
            while Chain /= null loop
               Destroy_Value (Chain.Value);
               Drop (Chain);
            end loop;
         end loop;
         T.Pairs := 0;
         Resize (T, T.Least);
      end Reset;

      procedure Destroy (T : in out Dynamic_Hash_Table) is
      begin
         Reset (T);
         Free (T.Buckets);
         Free (T);
      end Destroy;

      procedure Put (T : Dynamic_Hash_Table; Key : Key_Type; Value : Value_Type) is
         Here : constant Link := Find (T, Key);
      begin
         Check (T, Changes => True);
         if Here /= null then
            Here.Value := Value;
            return;
         end if;
         Attach (T, new Node'(Key, Value, null));
         T.Pairs := T.Pairs + 1;
         if Load (T) > Long_Float (Expansion_Threshold) then
            Resize (T, T.Buckets'Length * Bucket_Range_Type (Expansion_Factor));
         end if;
      end Put;

      function Get (T : Dynamic_Hash_Table; Key : Key_Type) return Value_Type is
         Here : constant Link := Find (T, Key);
      begin
         return (if Here = null then No_Value else Here.Value);
      end Get;

      function Contains (T : Dynamic_Hash_Table; Key : Key_Type) return Boolean is
        (Find (T, Key) /= null);

      procedure Delete (T : Dynamic_Hash_Table; Key : Key_Type) is
         Item : constant Link := Find (T, Key);

         procedure Drop_From (Chain : in out Link) is
         begin
            if Chain = Item then
               Drop (Chain);
            else
               Drop_From (Chain.Next);
            end if;
         end Drop_From;

         Fewer : constant Bucket_Range_Type :=
           T.Buckets'Length / Bucket_Range_Type (Compression_Factor);
      begin
         Check (T, Changes => True);
         if Item /= null then
            Drop_From (T.Buckets (Bucket_Of (T, Key)));
            T.Pairs := T.Pairs - 1;
            if Load (T) < Long_Float (Compression_Threshold) and Fewer >= T.Least then
               Resize (T, Fewer);
            end if;
         end if;
      end Delete;

      function Size (T : Dynamic_Hash_Table) return Natural is
      begin
         Check (T);
         return T.Pairs;
      end Size;

      --  Finds the next pair, and releases the table if there is none.
      procedure Look_Ahead (Iter : in out Iterator) is
      begin
         while Iter.Ahead = null and then Iter.Bucket < Iter.Owner.Buckets'Last loop
            Iter.Bucket := Iter.Bucket + 1;
            Iter.Ahead := Iter.Owner.Buckets (Iter.Bucket);
         end loop;
         if Iter.Ahead = null then
            Iter.Owner.Iterators := Iter.Owner.Iterators - 1;
         end if;
      end Look_Ahead;

      function Iterate (T : Dynamic_Hash_Table) return Iterator is
      begin
         Check (T);
         T.Iterators := T.Iterators + 1;
         return Iter : Iterator := (T, 0, T.Buckets (0)) do
            Look_Ahead (Iter);
         end return;
      end Iterate;

      function Has_Next (Iter : Iterator) return Boolean is (Iter.Ahead /= null);

      procedure Next (Iter : in out Iterator; Key : out Key_Type) is
      begin
         if Iter.Ahead = null then
            raise Iterator_Exhausted;
         end if;
         Key := Iter.Ahead.Key;
         Iter.Ahead := Iter.Ahead.Next;
         Look_Ahead (Iter);
      end Next;
   end Dynamic_Hash_Tables;

end GNAT.Dynamic_HTables;
