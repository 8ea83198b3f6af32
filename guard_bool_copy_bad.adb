with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure guard_bool_copy_bad is
   N : constant Integer := Integer'Value (Argument (1));
Big : constant Boolean := N > 5 and N < 50; X : Integer;
begin if Big then X := 1; end if;
if N > 6 then
Put_Line (X'Image); -- UV
end if;
end guard_bool_copy_bad;
