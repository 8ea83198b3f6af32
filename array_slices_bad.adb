with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_slices_bad is
   N : constant Integer := Integer'Value (Argument (1));
S : String (1..10);
begin S (1..4) := "abcd"; S (6..10) := (others => '-');
Put_Line (S); -- UV

end array_slices_bad;
