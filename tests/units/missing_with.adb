-- COMMAND: check
-- STATUS: 1
-- STDERR: add `with Ada.Strings.Fixed;`
-- STDERR: add `with Ada.Text_IO; use Ada.Text_IO;`
procedure Missing_With is
   Stars : constant String := Ada.Strings.Fixed.Head ("", 3, '*');
begin
   Put_Line (Stars);
end Missing_With;
