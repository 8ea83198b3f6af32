with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_cond_fill_bad is
   N : constant Integer := Integer'Value (Argument (1));
A : array (1..8) of Boolean;
begin for I in A'Range loop if I mod 2 = N then A (I) := True;  end if; end loop;
for I in A'Range loop
if A (I) then Put_Line ("x"); end if; -- UV
end loop;
end array_cond_fill_bad;
