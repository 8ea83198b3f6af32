with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_result_ok is
   N : constant Integer := Integer'Value (Argument (1));
type R is record A, B : Integer; end record;
function Make return R is X : R; begin X.A := N; X.B := 0;
return X; -- UV
end; -- UV
V : constant R := Make; -- UV
begin Put_Line (V.A'Image);
Put_Line (V.B'Image); -- UV

end record_result_ok;
