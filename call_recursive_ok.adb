with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure call_recursive_ok is
   N : constant Integer := Integer'Value (Argument (1));
procedure Depth (K : Natural; D : out Natural) is begin if K = 0 then D := 0; else
Depth (K-1, D); -- UV
D := D + 1; -- UV
end if;
end Depth; -- UV
R : Natural;
begin
Depth (N, R); -- UV
Put_Line (R'Image); -- UV

end call_recursive_ok;
