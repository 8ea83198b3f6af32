with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure handler_div_bad is
   N : constant Integer := Integer'Value (Argument (1));
Q : Integer; Ok : Boolean := True;
begin begin Q := 100 / N; exception when Constraint_Error => Put_Line ("zero"); end;
if Ok then
Put_Line (Q'Image); -- UV
end if;
end handler_div_bad;
