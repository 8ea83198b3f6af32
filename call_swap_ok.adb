with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure call_swap_ok is
   N : constant Integer := Integer'Value (Argument (1));
procedure Swap (A, B : in out Integer) is
T : constant Integer := A; -- UV
begin
A := B; -- UV
B := T; end;
X : Integer := N; Y : Integer := 0;
begin
Swap (X, Y); -- UV
Put_Line (X'Image); -- UV

end call_swap_ok;
