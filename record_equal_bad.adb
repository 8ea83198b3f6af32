with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_equal_bad is
   N : constant Integer := Integer'Value (Argument (1));
type R is record A, B : Integer; end record; X : R; Y : constant R := (1, 2);
begin X.A := N; 
if X = Y then Put_Line ("same"); end if; -- UV

end record_equal_bad;
