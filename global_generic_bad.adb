with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure global_generic_bad is
   N : constant Integer := Integer'Value (Argument (1));
generic with procedure Visit (I : Integer); procedure Each;
procedure Each is begin for I in 1..N loop
Visit (I); -- UV
end loop; end;
Max : Integer;
procedure Look (I : Integer) is begin
if I > Max then Max := I; end if; -- UV
end;
procedure Run is new Each (Look);
begin
Run; -- UV

end global_generic_bad;
