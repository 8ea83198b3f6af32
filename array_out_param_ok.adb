with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_out_param_ok is
   N : constant Integer := Integer'Value (Argument (1));
type V is array (Positive range <>) of Integer; A : V (1..5);
procedure Fill (X : out V) is begin for I in X'First..X'Last loop X (I) := N; end loop;
end Fill; -- UV
begin
Fill (A); -- UV
Put_Line (A (5)'Image); -- UV

end array_out_param_ok;
