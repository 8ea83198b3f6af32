with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_getline_bad is
   N : constant Integer := Integer'Value (Argument (1));
L : String (1..80); Last : Natural;
begin Get_Line (L, Last);
Put_Line (L (1..L'Last)); -- UV

end array_getline_bad;
