with Ada.Containers.Bounded_Vectors;
with Ada.Containers.Doubly_Linked_Lists;
with Ada.Containers.Indefinite_Holders;
with Ada.Containers.Indefinite_Vectors;
with Ada.Containers.Multiway_Trees;
with Ada.Containers.Ordered_Sets;
with Ada.Text_IO; use Ada.Text_IO;

procedure Containers_Iteration is
   package Words is new Ada.Containers.Indefinite_Vectors (Natural, String);
   package Short is new Ada.Containers.Bounded_Vectors (Positive, Integer);
   package Lists is new Ada.Containers.Doubly_Linked_Lists (Integer);
   package Sets is new Ada.Containers.Ordered_Sets (Integer);
   package Trees is new Ada.Containers.Multiway_Trees (Character);
   package Holders is new Ada.Containers.Indefinite_Holders (String);
   use type Sets.Set, Words.Vector;

   Line   : Words.Vector := Words.Empty_Vector & "one" & "two" & "three";
   Pair   : Short.Vector (2);
   List   : Lists.List;
   Tree   : Trees.Tree;
   Holder : Holders.Holder := Holders.To_Holder ("held");
begin
   Line.Delete (1);
   Line.Insert (1, Line);
   for Word of reverse Line loop
      Put (Word & ";");
   end loop;
   New_Line;

   for N in 1 .. 5 loop
      List.Append (N);
   end loop;
   List.Reverse_Elements;
   List.Swap_Links (List.First, List.Last);
   for N of List loop
      N := N * 10;
      Put (N'Image);
   end loop;
   New_Line;

   declare
      Odd : constant Sets.Set := Sets.To_Set (1) or Sets.To_Set (3) or Sets.To_Set (5);
      Mix : constant Sets.Set := Odd xor (Sets.To_Set (3) or Sets.To_Set (4));
   begin
      for N of Mix loop
         Put (N'Image);
      end loop;
      New_Line;
   end;

   Tree.Append_Child (Tree.Root, 'a');
   Tree.Append_Child (Tree.Root, 'd');
   Tree.Append_Child (Tree.Find ('a'), 'b');
   Tree.Copy_Subtree (Tree.Find ('d'), Trees.No_Element, Tree.Find ('a'));
   for Position in Tree.Iterate loop
      Put (Tree (Position) & Trees.Depth (Position)'Image & ";");
   end loop;
   New_Line;

   Holder.Reference.Element (1) := 'H';
   Put_Line (Holder.Element);

   begin
      for N of List loop
         List.Append (N);
      end loop;
   exception
      when Program_Error => Put_Line ("tampering");
   end;
   List.Clear;
   begin
      Pair.Append (7, Count => 3);
   exception
      when Ada.Containers.Capacity_Error => Put_Line ("full");
   end;
end Containers_Iteration;
