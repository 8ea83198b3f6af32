with Ada.Unchecked_Deallocation;

package body GNAT.Dynamic_HTables is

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

end GNAT.Dynamic_HTables;
