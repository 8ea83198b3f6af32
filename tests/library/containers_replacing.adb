--  Replacing an element does not tamper with a container of definite elements (RM A.18.2(98.4)).
-- OUTPUT:  4 3 7 2 5 ab
-- OUTPUT: FALSE TRUE
-- OUTPUT: refused refused refused
with Ada.Containers.Bounded_Doubly_Linked_Lists, Ada.Containers.Hashed_Maps;
with Ada.Containers.Indefinite_Ordered_Maps, Ada.Containers.Indefinite_Vectors;
with Ada.Containers.Multiway_Trees, Ada.Containers.Vectors;
with Ada.Text_IO; use Ada.Text_IO;
procedure Containers_Replacing is
   use Ada.Containers;
   function Hash (Key : Character) return Hash_Type is (Character'Pos (Key));
   package Maps is new Hashed_Maps (Character, Integer, Hash, "=");
   package Lists is new Bounded_Doubly_Linked_Lists (Integer);
   package Trees is new Multiway_Trees (Integer);
   package Numbers is new Vectors (Positive, Integer);
   package Counts is new Indefinite_Ordered_Maps (String, Integer);
   package Words is new Indefinite_Vectors (Positive, String);

   Map    : Maps.Map := ['a' => 1];
   List   : Lists.List (2);
   Tree   : Trees.Tree;
   Vector : Numbers.Vector := [1, 2];
   Count  : Counts.Map := ["a" => 4];
   Text   : Words.Vector := ["a"];

   procedure Swap (Element : Integer) is
   begin
      Vector.Swap (1, 2);
   end Swap;

   procedure Replace (Element : String) is
   begin
      Text.Replace_Element (1, "other");
   end Replace;
begin
   Map.Replace ('a', Map ('a') + 1);
   Map.Include ('a', Map ('a') * 2);
   List.Append (1);
   List.Replace_Element (List.First, List (List.First) + 2);
   Tree.Append_Child (Tree.Root, 6);
   for Place in Tree.Iterate loop
      Tree.Replace_Element (Place, Tree (Place) + 1);
   end loop;
   Vector.Query_Element (1, Swap'Access);
   Count.Replace ("a", Count ("a") + 1);
   Text.Replace_Element (1, Text (1) & 'b');
   Put_Line (Map.Element ('a')'Image & List.First_Element'Image
             & Trees.First_Child_Element (Tree.Root)'Image & Vector.First_Element'Image
             & Count.Element ("a")'Image & " " & Text.First_Element);
   declare
      Number : Integer renames Vector (1);
      Word   : String renames Text (1);
   begin
      Put_Line (Vector.Tampering_With_Elements_Prohibited'Image & " "
                & Text.Tampering_With_Elements_Prohibited'Image);
   end;
   for Attempt in 1 .. 3 loop
      begin
         case Attempt is
            when 1 => Text.Query_Element (1, Replace'Access);
            when 2 => Vector.Append (Vector (1));
            when 3 => Map.Include ('b', Map ('a'));
         end case;
      exception
         when Program_Error => Put ("refused ");
      end;
   end loop;
end Containers_Replacing;
