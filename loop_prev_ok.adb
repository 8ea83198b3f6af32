with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure loop_prev_ok is
   N : constant Integer := Integer'Value (Argument (1));
Prev : Integer;
begin for I in 1..N loop if I > 1 then
Put_Line (Prev'Image); -- UV
end if; Prev := I; end loop;
end loop_prev_ok;
