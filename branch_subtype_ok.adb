with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure branch_subtype_ok is
   N : constant Integer := Integer'Value (Argument (1));
M : Integer range 1..12 := N; Q : Integer;
begin if M in 1..3 then Q := 1; elsif M in 4..6 then Q := 2; elsif M in 7..9 then Q := 3; elsif M in 10..12 then Q := 4; end if;
Put_Line (Q'Image); -- UV

end branch_subtype_ok;
