with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure loop_positive_ok is
   N : constant Integer := Integer'Value (Argument (1));
Count : constant Positive := N; Last : Integer;
begin for I in 1..Count loop Last := I; end loop;
Put_Line (Last'Image); -- UV

end loop_positive_ok;
