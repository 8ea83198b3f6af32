with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure branch_sign_bad is
   N : constant Integer := Integer'Value (Argument (1));
S : Integer;
begin if N > 0 then S := 1; elsif N < 0 then S := -1; elsif N = 5 then S := 0; end if;
Put_Line (S'Image); -- UV

end branch_sign_bad;
