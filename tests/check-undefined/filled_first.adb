--  A loop over the whole of an array does not vouch for it if a callee reads it meanwhile.
-- FLAGS: --check-undefined --allow all
-- OUTPUT:  3
-- STDERR: filled_first.adb:11:37: error: read of undefined value `Early (3)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Filled_First is
   type Vector is array (1 .. 3) of Integer;
   Whole : Vector;
   Early : Vector;
   function Last return Integer is (Early (3));
begin
   for I in Whole'Range loop
      Whole (I) := I;
   end loop;
   Put_Line (Whole (3)'Image);
   for I in Early'Range loop
      Early (I) := Last;
   end loop;
end Filled_First;
