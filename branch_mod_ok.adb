with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure branch_mod_ok is
   N : constant Integer := Integer'Value (Argument (1));
P : Character;
begin if N mod 2 = 0 then P := 'e'; end if; if N mod 2 = 1 then P := 'o'; end if;
Put (P); -- UV

end branch_mod_ok;
