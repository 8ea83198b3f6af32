--  RM 3.10.2(2.3).
-- OUTPUT:  7
with Ada.Text_IO;
procedure Prefix_Is_No_Call is
   type Integer_Access is access all Integer;
   function Read (From : not null access function return Integer) return Integer is (From.all);
   function Read (From : Integer_Access) return Integer is (-From.all);
   function Seven return Integer is (7);
begin
   Ada.Text_IO.Put_Line (Read (Seven'Access)'Image);
end Prefix_Is_No_Call;
