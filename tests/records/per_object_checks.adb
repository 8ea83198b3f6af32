-- OUTPUT: declared
-- OUTPUT:  2
-- OUTPUT: checked with the object
with Ada.Text_IO; use Ada.Text_IO;
procedure Per_Object_Checks is
   subtype Small is Integer range 1 .. 10;
   type Row is array (Small range <>) of Integer;
   function Zero return Integer is (0);
   --  The index subtype bounds the size, though the discriminant's does not.
   type Table (Last : Integer := 2) is record
      Cells : Row (1 .. Last);
   end record;
   type Wrong (Last : Small := 1) is record
      Cells : Row (Zero .. Last);
   end record;
   T : Table;
begin
   Put_Line ("declared");
   Put_Line (T.Cells'Length'Image);
   declare
      W : Wrong;
   begin
      Put_Line (W.Last'Image);
   end;
exception
   when Constraint_Error => Put_Line ("checked with the object");
end Per_Object_Checks;
