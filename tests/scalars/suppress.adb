-- OUTPUT: -2147483648
-- OUTPUT: checked again
with Ada.Text_IO; use Ada.Text_IO;
procedure Suppress is
   pragma Suppress (Overflow_Check);
   function Next (N : Integer) return Integer is (N + 1);
   function Checked_Next (N : Integer) return Integer is
      pragma Unsuppress (All_Checks);
   begin
      return N + 1;
   end Checked_Next;
begin
   Put_Line (Next (Integer'Last)'Image);
   Put_Line (Checked_Next (Integer'Last)'Image);
exception
   when Constraint_Error => Put_Line ("checked again");
end Suppress;
