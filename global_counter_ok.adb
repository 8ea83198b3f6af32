with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure global_counter_ok is
   N : constant Integer := Integer'Value (Argument (1));
Total : Integer;
procedure Add (X : Integer) is begin
Total := Total + X; -- UV
end;
procedure Reset is begin Total := 0; end;
begin
Reset; Add (1); -- UV
Put_Line (Total'Image);
end global_counter_ok;
