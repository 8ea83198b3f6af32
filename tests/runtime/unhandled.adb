--  An unhandled exception gives its name, the value and bounds, and its place.
-- OUTPUT: before
-- STDERR: raised CONSTRAINT_ERROR : index check failed: 11 is not in 1 .. 10
-- STDERR: unhandled.adb:12:
-- STATUS: 1
with Ada.Text_IO;
procedure Unhandled is
   Items : array (1 .. 10) of Integer := (others => 0);
begin
   Ada.Text_IO.Put_Line ("before");
   for Index in 1 .. Integer'Value ("20") loop
      Items (Index) := Index;
   end loop;
end Unhandled;
