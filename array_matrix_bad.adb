with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_matrix_bad is
   N : constant Integer := Integer'Value (Argument (1));
type M is array (1..3, 1..3) of Integer; A : M; S : Integer := 0;
begin for I in 1..3 loop for J in 1..I loop A (I,J) := N; end loop; end loop;
for I in 1..3 loop for J in 1..3 loop
S := S + A (I,J); -- UV
end loop; end loop; Put_Line (S'Image);
end array_matrix_bad;
