with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_flag_ok is
   N : constant Integer := Integer'Value (Argument (1));
type Opt is record Has : Boolean := False; V : Integer; end record; O : Opt;
begin if N > 0 then O.V := N; O.Has := True; end if; 
if O.Has then
Put_Line (O.V'Image); -- UV
end if;
end record_flag_ok;
