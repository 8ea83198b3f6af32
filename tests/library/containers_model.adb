--  Random operations on each kind of container, against a plain array.
with Ada.Containers.Doubly_Linked_Lists;
with Ada.Containers.Generic_Array_Sort;
with Ada.Containers.Hashed_Sets;
with Ada.Containers.Indefinite_Ordered_Maps;
with Ada.Containers.Vectors;
with Ada.Text_IO; use Ada.Text_IO;

procedure Containers_Model is
   use Ada.Containers;
   subtype Key is Natural range 0 .. 199;
   type Keys is array (Positive range <>) of Key;

   function Hash (K : Key) return Hash_Type is (Hash_Type (K mod 50));

   package Maps is new Indefinite_Ordered_Maps (Key, String);
   package Sets is new Hashed_Sets (Key, Hash, "=");
   package Vectors is new Ada.Containers.Vectors (Positive, Key);
   package Lists is new Doubly_Linked_Lists (Key);
   package Vector_Sorting is new Vectors.Generic_Sorting;
   package List_Sorting is new Lists.Generic_Sorting;
   procedure Sort is new Generic_Array_Sort (Positive, Key, Keys);

   Seed    : Hash_Type := 1;
   Present : array (Key) of Boolean := (others => False);
   Map     : Maps.Map;
   Set     : Sets.Set;
   Vector  : Vectors.Vector;
   List    : Lists.List;
   Drawn   : Keys (1 .. 3_000);
   Faults  : Natural := 0;

   procedure Expect (Condition : Boolean) is
   begin
      Faults := Faults + Boolean'Pos (not Condition);
   end Expect;

   procedure Compare_With_Model is
      Copy     : constant Maps.Map := Map;
      Position : Maps.Cursor := Copy.First;
   begin
      for K in Key loop
         Expect (Set.Contains (K) = Present (K) and Map.Contains (K) = Present (K));
         Expect (Maps."=" (Copy.Ceiling (K), Position));
         if Present (K) then
            Expect (Maps.Key (Position) = K and Maps.Element (Position) = K'Image);
            Maps.Next (Position);
         end if;
      end loop;
      Expect (not Maps.Has_Element (Position) and Set.Length = Map.Length);
   end Compare_With_Model;
begin
   for Step in Drawn'Range loop
      Seed := Seed * 1_664_525 + 1_013_904_223;
      Drawn (Step) := Key (Seed / 2**16 mod 200);
      declare
         K : constant Key := Drawn (Step);
      begin
         Present (K) := not Present (K);
         if Present (K) then
            Map.Insert (K, K'Image);
            Set.Insert (K);
         else
            Map.Delete (K);
            Set.Delete (K);
         end if;
         Vector.Insert (Natural'Min (K, Vector.Last_Index) + 1, K);
         List.Prepend (K);
      end;
      if Step mod 100 = 0 then
         Compare_With_Model;
      end if;
   end loop;

   Sort (Drawn);
   Vector_Sorting.Sort (Vector);
   List_Sorting.Sort (List);
   for Index in Drawn'Range loop
      Expect (Index = 1 or else Drawn (Index - 1) <= Drawn (Index));
      Expect (Vector.Element (Index) = Drawn (Index) and List.First_Element = Drawn (Index));
      List.Delete_First;
   end loop;
   Put_Line ("faults:" & Faults'Image);
end Containers_Model;
