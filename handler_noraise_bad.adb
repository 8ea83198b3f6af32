with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure handler_noraise_bad is
   N : constant Integer := Integer'Value (Argument (1));
X : Integer; E : exception;
begin begin if N = 1 then raise E; end if; X := 1; exception when E => null; end;
Put_Line (X'Image); -- UV

end handler_noraise_bad;
