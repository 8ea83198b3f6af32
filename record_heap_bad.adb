with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_heap_bad is
   N : constant Integer := Integer'Value (Argument (1));
type R is record A, B : Integer; end record; type P is access R; X : constant P := new R;
begin X.A := N; 
Put_Line (X.B'Image); -- UV

end record_heap_bad;
