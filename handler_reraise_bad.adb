with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure handler_reraise_bad is
   N : constant Integer := Integer'Value (Argument (1));
X : Integer;
begin begin X := Integer'Value (Argument (2)); exception when others => Put_Line ("bad");  end;
Put_Line (X'Image); -- UV

end handler_reraise_bad;
