with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_nested_bad is
   N : constant Integer := Integer'Value (Argument (1));
type P is record X, Y : Integer; end record; type L is record A, B : P; end record; V : L;
begin V.A := (1, N); V.B.X := 2;  declare W : constant L := V; begin
Put_Line (W.B.Y'Image); -- UV
end;
end record_nested_bad;
