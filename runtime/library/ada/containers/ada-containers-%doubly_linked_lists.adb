#forms - Indefinite_ Bounded_
with System; use type System.Address;
with Ada.Unchecked_Deallocation;

package body Ada.Containers.%Doubly_Linked_Lists is
   use Tampering;

#include parts/store
#if Held
#include parts/held_disposal List
#else
   procedure Dispose (Item : in out Node_Access) is
      procedure Free is new Unchecked_Deallocation (Node, Node_Access);
   begin
#if Indefinite
      Release (Item.Item);
#end
      Free (Item);
   end Dispose;
#end

#include parts/cursors List

   --  Makes Right follow Left. Null stands for the end of the list.
   procedure Join (Container : in out List; Left, Right : Node_Access) is
   begin
      if Left = null then
         Container.First := Right;
      else
         Left.Next := Right;
      end if;
      if Right = null then
         Container.Last := Left;
      else
         Right.Previous := Left;
      end if;
   end Join;

   procedure Link (Container : in out List; Before, Item : Node_Access) is
   begin
      Join (Container, (if Before = null then Container.Last else Before.Previous), Item);
      Join (Container, Item, Before);
      Container.Length := Container.Length + 1;
   end Link;

   procedure Unlink (Container : in out List; Item : Node_Access) is
   begin
      Join (Container, Item.Previous, Item.Next);
      Container.Length := Container.Length - 1;
   end Unlink;

   procedure Remove (Container : in out List; Item : Node_Access) is
      Doomed : Node_Access := Item;
   begin
      Check_Cursors (Container.Lock);
      Unlink (Container, Item);
      Dispose ({Held: Container, }Doomed);
   end Remove;

   procedure Check_Growth (Container : List; Before : Cursor; Count : Count_Type) is
   begin
      Check_Owner (Container, Before);
      if Count > Count_Type'Last - Container.Length then
         raise Constraint_Error with "the list would be too long";
      end if;
#if Bounded
      Check_Capacity (Container.Length + Count, Container.Capacity);
#end
      if Count > 0 then
         Check_Cursors (Container.Lock);
      end if;
   end Check_Growth;

   procedure Append_All (Container : in out List; From : Node_Access) is
      Item : Node_Access := From;
   begin
      while Item /= null loop
         Append (Container, Item.Item{Indefinite: .all});
         Item := Item.Next;
      end loop;
   end Append_All;

#if Held
#include parts/held_upkeep List
#else
   overriding procedure Adjust (Container : in out List) is
      Source : constant Node_Access := Container.First;
   begin
      Join (Container, null, null);
      Container.Length := 0;
      Container.Lock := 0;
      Append_All (Container, Source);
   end Adjust;

   overriding procedure Finalize (Container : in out List) is
   begin
      Clear (Container);
   end Finalize;
#end

   function "=" (Left, Right : List) return Boolean is
      L : Node_Access := Left.First;
      R : Node_Access := Right.First;
   begin
      if Left.Length /= Right.Length then
         return False;
      end if;
      while L /= R and then L.Item{Indefinite: .all} = R.Item{Indefinite: .all} loop
         L := L.Next;
         R := R.Next;
      end loop;
      return L = R;
   end "=";

   function Tampering_With_Cursors_Prohibited (Container : List) return Boolean is
     (Cursors_Held (Container.Lock));

   function Tampering_With_Elements_Prohibited (Container : List) return Boolean is
     ({Indefinite: Elements_Held (Container.Lock)}{not Indefinite: False});

   --  Whole lists

#if Bounded
   function Empty (Capacity : Count_Type := 10) return List is
   begin
      return Result : List (Capacity) do
         null;
      end return;
   end Empty;

   function Copy (Source : List; Capacity : Count_Type := 0) return List is
   begin
      if Capacity /= 0 then
         Check_Capacity (Source.Length, Capacity);
      end if;
      return Result : List (Count_Type'Max (Capacity, Source.Length)) do
         Assign (Result, Source);
      end return;
   end Copy;

#else
   function Empty return List is (Empty_List);
   function Copy (Source : List) return List is (Source);

#end
   function Length (Container : List) return Count_Type is (Container.Length);
   function Is_Empty (Container : List) return Boolean is (Container.Length = 0);

   procedure Clear (Container : in out List) is
   begin
      Check_Cursors (Container.Lock);
      Delete_Last (Container, Container.Length);
   end Clear;

   procedure Assign (Target : in out List; Source : List) is
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Source.Length, Target.Capacity);
#end
      Clear (Target);
      Append_All (Target, Source.First);
   end Assign;

   procedure Move (Target : in out List; Source : in out List) is
   begin
      if Target'Address = Source'Address then
         return;
      end if;
#if Bounded
      Check_Capacity (Source.Length, Target.Capacity);
#end
      Check_Cursors (Source.Lock);
      Clear (Target);
      Splice (Target, No_Element, Source);
   end Move;

   --  Elements

#include parts/node_elements List

   --  Insertion and deletion

   procedure Insert
     (Container : in out List; Before : Cursor; New_Item : Element_Type; Count : Count_Type := 1) is
   begin
      Check_Growth (Container, Before, Count);
      for Each in 1 .. Count loop
         Link (Container, Before.Node,
#if Held
           Stores.Take (Container.Nodes, (New_Item, null, null)));
#else
           new Node'({Indefinite: new Element_Type'(}New_Item{Indefinite: )}, null, null));
#end
      end loop;
   end Insert;

   --  The node after Item, which is the first node if Item is null.
   function After (Container : List; Item : Node_Access) return Cursor is
     (To_Cursor (Container, (if Item = null then Container.First else Item.Next)));

   procedure Insert
     (Container : in out List;
      Before    : Cursor;
      New_Item  : Element_Type;
      Position  : out Cursor;
      Count     : Count_Type := 1)
   is
      Left : constant Node_Access := (if Before.Node = null then Container.Last
        else Before.Node.Previous);
   begin
      Insert (Container, Before, New_Item, Count);
      Position := After (Container, Left);
   end Insert;

#if not Indefinite
   procedure Insert
     (Container : in out List; Before : Cursor; Position : out Cursor; Count : Count_Type := 1)
   is
      Left : constant Node_Access := (if Before.Node = null then Container.Last
        else Before.Node.Previous);
   begin
      Check_Growth (Container, Before, Count);
      for Each in 1 .. Count loop
         Link (Container, Before.Node, {Held: Stores.Take (Container.Nodes)}{not Held: new Node});
      end loop;
      Position := After (Container, Left);
   end Insert;

#end
   procedure Prepend (Container : in out List; New_Item : Element_Type; Count : Count_Type := 1) is
   begin
      Insert (Container, First (Container), New_Item, Count);
   end Prepend;

   procedure Append (Container : in out List; New_Item : Element_Type; Count : Count_Type) is
   begin
      Insert (Container, No_Element, New_Item, Count);
   end Append;

   procedure Append (Container : in out List; New_Item : Element_Type) is
   begin
      Insert (Container, No_Element, New_Item);
   end Append;

   procedure Delete (Container : in out List; Position : in out Cursor; Count : Count_Type := 1) is
      Item      : Node_Access := Node_Of (Container, Position);
      Following : Node_Access;
   begin
      for Each in 1 .. Count loop
         Following := Item.Next;
         Remove (Container, Item);
         Item := Following;
         exit when Item = null;
      end loop;
      Position := No_Element;
   end Delete;

   procedure Delete_First (Container : in out List; Count : Count_Type := 1) is
   begin
      for Each in 1 .. Count_Type'Min (Count, Container.Length) loop
         Remove (Container, Container.First);
      end loop;
   end Delete_First;

   procedure Delete_Last (Container : in out List; Count : Count_Type := 1) is
   begin
      for Each in 1 .. Count_Type'Min (Count, Container.Length) loop
         Remove (Container, Container.Last);
      end loop;
   end Delete_Last;

   --  Rearrangement

   procedure Relink
     (Target : in out List; Before : Node_Access; Source : in out List; Item : Node_Access) is
   begin
      if Item /= Before then
         Unlink (Source, Item);
         Link (Target, Before, Item);
      end if;
   end Relink;

   procedure Reverse_Elements (Container : in out List) is
      Old_First : constant Node_Access := Container.First;
   begin
      Check_Cursors (Container.Lock);
      while Container.Last /= Old_First loop
         Relink (Container, Old_First, Container, Container.Last);
      end loop;
   end Reverse_Elements;

   procedure Swap (Container : in out List; I, J : Cursor) is
      Saved : constant Slot := Node_Of (Container, I).Item;
   begin
      Check (Container, J);
#if Indefinite
      Check_Elements (Container.Lock);
#end
      I.Node.Item := J.Node.Item;
      J.Node.Item := Saved;
   end Swap;

   procedure Swap_Links (Container : in out List; I, J : Cursor) is
      After_J : constant Node_Access := Node_Of (Container, J).Next;
   begin
      Check (Container, I);
      Check_Cursors (Container.Lock);
      if After_J = I.Node then
         Relink (Container, J.Node, Container, I.Node);
      else
         Relink (Container, I.Node, Container, J.Node);
         Relink (Container, After_J, Container, I.Node);
      end if;
   end Swap_Links;

   procedure Splice (Target : in out List; Before : Cursor; Source : in out List) is
   begin
      Check_Owner (Target, Before);
      if Target'Address = Source'Address or else Source.Length = 0 then
         return;
      end if;
      Check_Growth (Target, Before, Source.Length);
      Check_Cursors (Source.Lock);
#if Held
      while Source.First /= null loop
         Insert (Target, Before, Source.First.Item);
         Remove (Source, Source.First);
      end loop;
#else
      Join (Target, (if Before.Node = null then Target.Last else Before.Node.Previous),
        Source.First);
      Join (Target, Source.Last, Before.Node);
      Target.Length := Target.Length + Source.Length;
      Join (Source, null, null);
      Source.Length := 0;
#end
   end Splice;

   procedure Splice
     (Target : in out List; Before : Cursor; Source : in out List; Position : in out Cursor) is
   begin
      Check (Source, Position);
      Check_Growth (Target, Before, (if Target'Address = Source'Address then 0 else 1));
      Check_Cursors (Source.Lock);
#if Held
      if Target'Address /= Source'Address then
         declare
            Old : constant Node_Access := Position.Node;
         begin
            Insert (Target, Before, Old.Item, Position);
            Remove (Source, Old);
            return;
         end;
      end if;
#end
      Relink (Target, Before.Node, Source, Position.Node);
      Position := To_Cursor (Target, Position.Node);
   end Splice;

   procedure Splice (Container : in out List; Before : Cursor; Position : Cursor) is
      Moved : Cursor := Position;
   begin
      Splice (Container, Before, Container, Moved);
   end Splice;

   --  Positions and searching

   function First (Container : List) return Cursor is (To_Cursor (Container, Container.First));

   function First_Element (Container : List) return Element_Type is
   begin
      if Container.Length = 0 then
         Fail_Empty;
      end if;
      return Container.First.Item{Indefinite: .all};
   end First_Element;

   function Next (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container, Position.Node.Next));

   function Next (Container : List; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Next (Position);
   end Next;

   procedure Next (Position : in out Cursor) is
   begin
      Position := Next (Position);
   end Next;

   procedure Next (Container : List; Position : in out Cursor) is
   begin
      Position := Next (Container, Position);
   end Next;

   function Find
     (Container : List; Item : Element_Type; Position : Cursor := No_Element) return Cursor
   is
      Here : Node_Access := (if Position.Node = null then Container.First
        else Node_Of (Container, Position));
   begin
      while Here /= null and then not (Here.Item{Indefinite: .all} = Item) loop
         Here := Here.Next;
      end loop;
      return To_Cursor (Container, Here);
   end Find;

   function Last (Container : List) return Cursor is (To_Cursor (Container, Container.Last));

   function Last_Element (Container : List) return Element_Type is
   begin
      if Container.Length = 0 then
         Fail_Empty;
      end if;
      return Container.Last.Item{Indefinite: .all};
   end Last_Element;

   function Previous (Position : Cursor) return Cursor is
     (if Position.Node = null then No_Element
      else To_Cursor (Position.Container, Position.Node.Previous));

   function Previous (Container : List; Position : Cursor) return Cursor is
   begin
      Check_Owner (Container, Position);
      return Previous (Position);
   end Previous;

   procedure Previous (Position : in out Cursor) is
   begin
      Position := Previous (Position);
   end Previous;

   procedure Previous (Container : List; Position : in out Cursor) is
   begin
      Position := Previous (Container, Position);
   end Previous;

   function Reverse_Find
     (Container : List; Item : Element_Type; Position : Cursor := No_Element) return Cursor
   is
      Here : Node_Access := (if Position.Node = null then Container.Last
        else Node_Of (Container, Position));
   begin
      while Here /= null and then not (Here.Item{Indefinite: .all} = Item) loop
         Here := Here.Previous;
      end loop;
      return To_Cursor (Container, Here);
   end Reverse_Find;

   function Contains (Container : List; Item : Element_Type) return Boolean is
     (Find (Container, Item) /= No_Element);

   --  Iteration

   function View_In_Place (Position : Cursor) return Element_View is
     (Element_View (In_Place (Position)));

   function In_Place (Position : Cursor) return Element_Access is
     (Position.Node.Item{Indefinite: .all}'Unchecked_Access);

#include parts/iteration List

   package body Generic_Sorting is
      function Less (Left, Right : Node_Access) return Boolean is
        (Left.Item{Indefinite: .all} < Right.Item{Indefinite: .all});

      function Is_Sorted (Container : List) return Boolean is
         Item : Node_Access := Container.First;
      begin
         while Item /= Container.Last and then not Less (Item.Next, Item) loop
            Item := Item.Next;
         end loop;
         return Item = Container.Last;
      end Is_Sorted;

      --  Merges the sorted run from Start to just before Middle with that from Middle to just
      --  before Stop. Start becomes the first of them all.
      procedure Merge_Runs
        (Container : in out List; Start : in out Node_Access; Middle, Stop : Node_Access) is
         Left  : Node_Access := Start;
         Right : Node_Access := Middle;
         Moved : Node_Access;
      begin
         while Left /= Right and then Right /= Stop loop
            if Less (Right, Left) then
               Moved := Right;
               Right := Right.Next;
               Relink (Container, Left, Container, Moved);
               if Left = Start then
                  Start := Moved;
               end if;
            else
               Left := Left.Next;
            end if;
         end loop;
      end Merge_Runs;

      --  Sorts Count nodes from Start, which becomes the first of them. Stop is the node after.
      procedure Sort_Run
        (Container : in out List;
         Start     : in out Node_Access;
         Count     : Count_Type;
         Stop      : out Node_Access)
      is
         Middle : Node_Access;
      begin
         if Count = 1 then
            Stop := Start.Next;
         else
            Sort_Run (Container, Start, Count / 2, Middle);
            Sort_Run (Container, Middle, Count - Count / 2, Stop);
            Merge_Runs (Container, Start, Middle, Stop);
         end if;
      end Sort_Run;

      procedure Sort (Container : in out List) is
         Start : Node_Access := Container.First;
         Stop  : Node_Access;
         Busy  : Guard;
      begin
         Check_Cursors (Container.Lock);
         Hold (Busy, Container.Lock'Address, Elements);
         if Container.Length > 1 then
            Sort_Run (Container, Start, Container.Length, Stop);
         end if;
      end Sort;

      procedure Merge (Target : in out List; Source : in out List) is
         Last  : constant Node_Access := Target.Last;
         Start : Node_Access;
      begin
         if Source.First /= null and then Target'Address = Source'Address then
            raise Program_Error with "a list cannot be merged with itself";
         end if;
         Splice (Target, No_Element, Source);
         Start := Target.First;
         Merge_Runs (Target, Start, (if Last = null then Start else Last.Next), null);
      end Merge;

   end Generic_Sorting;

   procedure Read (Stream : not null access Streams.Root_Stream_Type'Class; Item : out List) is
   begin
      Clear (Item);
      for Each in 1 .. Count_Type'Input (Stream) loop
         declare
            Value : Element_Type{Indefinite:  := Element_Type'Input (Stream)};
         begin
#if not Indefinite
            Element_Type'Read (Stream, Value);
#end
            Append (Item, Value);
         end;
      end loop;
   end Read;

   procedure Write (Stream : not null access Streams.Root_Stream_Type'Class; Item : List) is
      Here : Node_Access := Item.First;
   begin
      Count_Type'Write (Stream, Item.Length);
      while Here /= null loop
         Element_Type'{not Indefinite: Write}{Indefinite: Output} (Stream,
           Here.Item{Indefinite: .all});
         Here := Here.Next;
      end loop;
   end Write;

#include parts/image List

end Ada.Containers.%Doubly_Linked_Lists;
