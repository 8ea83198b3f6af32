--  One loop does not fill two dimensions.
-- FLAGS: --check-undefined --allow all
-- STDERR: fill_of_diagonal.adb:12:14: error: read of undefined value `Grid (1, 2)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Fill_Of_Diagonal is
   Grid : array (1 .. 2, 1 .. 2) of Integer;
begin
   for I in Grid'Range (1) loop
      Grid (I, I) := I;
   end loop;
   Put_Line (Grid (1, 2)'Image);
end Fill_Of_Diagonal;
