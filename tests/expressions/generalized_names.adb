-- OUTPUT: read 1
-- OUTPUT: write
-- OUTPUT: read 5
-- OUTPUT:  3 1
with Ada.Containers.Vectors;
with Ada.Text_IO; use Ada.Text_IO;
procedure Generalized_Names is
   package Tables is
      type Cells is array (1 .. 3) of aliased Integer;
      type Table is tagged record
         Data : Cells := (1, 2, 3);
      end record with Constant_Indexing => Get, Variable_Indexing => Cell;
      type Reference (Item : not null access Integer) is null record with Implicit_Dereference => Item;
      function Get (T : Table; I : Integer) return Integer;
      function Cell (T : aliased in out Table; I : Integer) return Reference;
   end Tables;

   package body Tables is
      function Get (T : Table; I : Integer) return Integer is
      begin
         Put ("read");
         return T.Data (I);
      end Get;
      function Cell (T : aliased in out Table; I : Integer) return Reference is
      begin
         Put_Line ("write");
         return (Item => T.Data (I)'Access);
      end Cell;
   end Tables;

   package Lists is new Ada.Containers.Vectors (Positive, Integer);
   T : Tables.Table;
   V : Lists.Vector := [1, 2];
begin
   Put_Line (Integer'Image (T (1)));
   T (1) := 5;
   Put_Line (Integer'Image (T (1)));
   for E of V loop
      E := 2 * E - 1;
   end loop;
   for C in reverse V.Iterate loop
      Put (Integer'Image (V (C)));
   end loop;
   New_Line;
end Generalized_Names;
