with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_prefix_bad is
   N : constant Integer := Integer'Value (Argument (1));
A : array (0..9) of Integer;
begin null; for I in 1..9 loop
A (I) := A (I-1) + N; -- UV
end loop; Put_Line (A (9)'Image);
end array_prefix_bad;
