with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure guard_implied_bad is
   N : constant Integer := Integer'Value (Argument (1));
X : Integer;
begin if N > 10 then X := N; end if; Put_Line ("..");
if N >= 10 then
Put_Line (X'Image); -- UV
end if;
end guard_implied_bad;
