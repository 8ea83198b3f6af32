--  A loop's filter leaves gaps, however it is spaced.
-- FLAGS: --check-undefined --allow all
-- STDERR: fill_with_filter.adb:12:14: error: read of undefined value `Table (1)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Fill_With_Filter is
   Table : array (1 .. 6) of Integer;
begin
   for I in Table'Range when(I mod 2 = 0) loop
      Table (I) := I;
   end loop;
   Put_Line (Table (1)'Image);
end Fill_With_Filter;
