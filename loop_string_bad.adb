with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure loop_string_bad is
   N : constant Integer := Integer'Value (Argument (1));
S : constant String := Argument (2); C : Character;
begin  for X of S loop C := X; end loop;
Put (C); -- UV

end loop_string_bad;
