with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_step_bad is
   N : constant Integer := Integer'Value (Argument (1));
A : array (1..8) of Integer; I : Integer := 1; S : Integer := 0;
begin while I <= 8 loop A (I) := N; I := I + 2; end loop;
for X of A loop
S := S + X; -- UV
end loop; Put_Line (S'Image);
end array_step_bad;
