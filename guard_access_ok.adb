with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure guard_access_ok is
   N : constant Integer := Integer'Value (Argument (1));
P : access Integer; X : Integer;
begin if N > 0 then P := new Integer'(1); X := 2; end if;
if P /= null then
Put_Line (X'Image); -- UV
end if;
end guard_access_ok;
