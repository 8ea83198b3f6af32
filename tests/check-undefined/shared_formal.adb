--  One formal gets both a record that is always whole and one that is not, by way of a copy.
-- FLAGS: --check-undefined --allow all
-- OUTPUT:  3
-- STDERR: shared_formal.adb:12:58: error: read of undefined value `P.Y`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Shared_Formal is
   type Point is record
      X, Y : Integer;
   end record;
   function Same (P : Point) return Point is (P);
   function Taxicab (P : Point) return Integer is (P.X + P.Y);
   Whole : constant Point := (1, 2);
   Copy  : Point := Whole;
   Part  : Point;
begin
   Put_Line (Taxicab (Same (Whole))'Image);
   Part.X := 1;
   Copy := Same (Part);
   Put_Line (Taxicab (Copy)'Image);
end Shared_Formal;
