with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_array_bad is
   N : constant Integer := Integer'Value (Argument (1));
type R is record Key, Val : Integer; end record; A : array (1..4) of R; S : Integer := 0;
begin for I in A'Range loop A (I).Key := I;  end loop;
for E of A loop
S := S + E.Val; -- UV
end loop; Put_Line (S'Image);
end record_array_bad;
