with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_enum_bad is
   N : constant Integer := Integer'Value (Argument (1));
type Day is (Mon,Tue,Wed); H : array (Day) of Natural;
begin H (Mon) := 1; H (Tue) := N; 
for D in Day loop
Put_Line (H (D)'Image); -- UV
end loop;
end array_enum_bad;
