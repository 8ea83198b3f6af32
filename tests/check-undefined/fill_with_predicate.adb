--  A loop over a subtype with a predicate leaves gaps between its ends.
-- FLAGS: --check-undefined --allow all
-- STDERR: fill_with_predicate.adb:13:14: error: read of undefined value `Table (2)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Fill_With_Predicate is
   subtype Ends is Integer range 1 .. 6 with Static_Predicate => Ends in 1 | 6;
   Table : array (1 .. 6) of Integer;
begin
   for I in Ends loop
      Table (I) := I;
   end loop;
   Put_Line (Table (2)'Image);
end Fill_With_Predicate;
