-- OUTPUT:  9 8 | 3 1 2 | a 1 c 3 d 4 | 4 3 | 2 5 7 | 5 | p q r
-- OUTPUT:  9 8 | 3 1 2 | a 1 c 3 d 4 | 4 3 | 2 5 7 | 5 | p q r
-- OUTPUT:  9 8 7 | 1 2 3 6 | a 1 c 3 d 4 e 5 | 4 3 | 2 5 7 | 5 | p q r s t
-- OUTPUT:  0 1 0 0
with Ada.Containers.Bounded_Doubly_Linked_Lists, Ada.Containers.Bounded_Multiway_Trees;
with Ada.Containers.Bounded_Hashed_Maps, Ada.Containers.Bounded_Hashed_Sets;
with Ada.Containers.Bounded_Ordered_Maps, Ada.Containers.Bounded_Ordered_Sets;
with Ada.Containers.Bounded_Vectors;
with Ada.Direct_IO;
with Ada.Text_IO; use Ada.Text_IO;
procedure Bounded_Containers_Held is
   use Ada.Containers;
   function Hash (N : Integer) return Hash_Type is (Hash_Type (N));
   subtype Place is Long_Integer range 0 .. Long_Integer'Last;
   package Vectors is new Bounded_Vectors (Place, Integer);
   package Lists is new Bounded_Doubly_Linked_Lists (Integer);
   package Sorting is new Lists.Generic_Sorting;
   package Maps is new Bounded_Ordered_Maps (Character, Integer);
   package Tables is new Bounded_Hashed_Maps (Integer, Integer, Hash, "=");
   package Sets is new Bounded_Ordered_Sets (Integer);
   package Bags is new Bounded_Hashed_Sets (Integer, Hash, "=");
   package Trees is new Bounded_Multiway_Trees (Character);

   type State is record
      Vector : Vectors.Vector (3);
      List   : Lists.List (4);
      Map    : Maps.Map (4);
      Table  : Tables.Map (2, 1);
      Set    : Sets.Set (3);
      Bag    : Bags.Set (1, 7);
      Tree   : Trees.Tree (5);
   end record;
   package Files is new Ada.Direct_IO (State);
   type Bytes is array (1 .. State'Max_Size_In_Storage_Elements) of Character with Alignment => 8;

   procedure Show (S : State) is
   begin
      for E of S.Vector loop
         Put (E'Image);
      end loop;
      Put (" |");
      for E of S.List loop
         Put (E'Image);
      end loop;
      Put (" |");
      for C in S.Map.Iterate loop
         Put (" " & Maps.Key (C) & Maps.Element (C)'Image);
      end loop;
      Put (" |" & S.Table.Element (2)'Image & S.Table.Element (1)'Image & " |");
      for E of S.Set loop
         Put (E'Image);
      end loop;
      Put (" |" & Bags.Element (S.Bag.Find (5))'Image & " |");
      for E of S.Tree loop
         Put (" " & E);
      end loop;
      New_Line;
   end Show;

   File  : Files.File_Type;
   Image : aliased Bytes;
   Back  : State;
begin
   Files.Create (File);
   declare
      S   : State;
      Raw : Bytes with Import, Address => S'Address;
   begin
      S.Vector.Append (9);
      S.Vector.Append (8);
      --  Nodes come back to the container, or it would soon have none.
      for Turn in 1 .. 10 loop
         S.List.Append (Turn);
         S.List.Delete_First;
         S.Bag.Insert (Turn);
         S.Bag.Delete (Turn);
      end loop;
      S.List.Append (1);
      S.List.Append (2);
      S.List.Prepend (3);
      for Key in Character range 'a' .. 'd' loop
         S.Map.Insert (Key, Character'Pos (Key) - 96);
      end loop;
      S.Map.Delete ('b');
      S.Table.Insert (1, 3);
      S.Table.Insert (2, 4);
      S.Set.Insert (7);
      S.Set.Insert (2);
      S.Set.Insert (5);
      S.Bag.Insert (5);
      S.Tree.Append_Child (S.Tree.Root, 'p');
      S.Tree.Append_Child (Trees.First_Child (S.Tree.Root), 'q');
      S.Tree.Append_Child (S.Tree.Root, 'r');
      Files.Write (File, S);
      Image := Raw;
      S := Back;
   end;
   declare
      Overlaid : State with Import, Address => Image'Address;
   begin
      Show (Overlaid);
   end;
   Files.Read (File, Back, 1);
   Show (Back);

   declare
      Other : State;
      Moved : State;
      Top   : Trees.Cursor;
   begin
      Other.List.Append (6);
      Sorting.Sort (Back.List);
      Sorting.Merge (Back.List, Other.List);
      Other.Tree.Append_Child (Other.Tree.Root, 's');
      Top := Trees.First_Child (Other.Tree.Root);
      Other.Tree.Append_Child (Top, 't');
      Back.Tree.Splice_Subtree (Back.Tree.Root, Trees.No_Element, Other.Tree, Top);
      Back.Vector.Append (7);
      Back.Map.Insert ('e', 5);
      Moved := Back;
      Moved.Vector.Move (Back.Vector);
      Moved.Map.Move (Back.Map);
      Back.List.Clear;
      Show (Moved);
      Put_Line (Other.List.Length'Image & Other.Tree.Node_Count'Image & Back.Vector.Length'Image & Back.Map.Length'Image);
   end;
end Bounded_Containers_Held;
