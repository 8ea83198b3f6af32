with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure handler_out_bad is
   N : constant Integer := Integer'Value (Argument (1));
procedure Read (V : out Integer) is begin V := 1; if N > 0 then raise Data_Error; end if; end;
X : Integer;
begin Read (X); Put_Line (X'Image);
exception when Data_Error =>
Put_Line (X'Image); -- UV

end handler_out_bad;
