with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure guard_found_bad is
   N : constant Integer := Integer'Value (Argument (1));
Found : Boolean := False; Pos : Integer;
begin for I in 1..10 loop if I*I = N then Found := True; exit when I > 2; Pos := I; exit; end if; end loop;
if Found then
Put_Line (Pos'Image); -- UV
end if;
end guard_found_bad;
