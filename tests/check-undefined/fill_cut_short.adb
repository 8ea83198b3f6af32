--  A row whose loop is left early has gaps, though the outer loop ends as usual.
-- FLAGS: --check-undefined --allow all
-- STDERR: fill_cut_short.adb:15:14: error: read of undefined value `Grid (2, 2)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Fill_Cut_Short is
   Grid : array (1 .. 2, 1 .. 2) of Integer;
begin
   for I in Grid'Range (1) loop
      for J in Grid'Range (2) loop
         Grid (I, J) := J;
         exit when I > J;
      end loop;
   end loop;
   Put_Line (Grid (2, 2)'Image);
end Fill_Cut_Short;
