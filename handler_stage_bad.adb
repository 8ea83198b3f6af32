with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure handler_stage_bad is
   N : constant Integer := Integer'Value (Argument (1));
Line : Integer;
begin  declare V : Positive; begin V := N; Line := 1; Put_Line (V'Image); Line := 2; Put_Line (Argument (2));
exception when others =>
Put_Line (Line'Image); -- UV
end;
end handler_stage_bad;
