with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure global_lazy_ok is
   N : constant Integer := Integer'Value (Argument (1));
Ready : Boolean := False; Cache : Integer;
function Value return Integer is begin if not Ready then Cache := N * 2; Ready := True; end if;
return Cache; -- UV
end;
begin
Put_Line (Value'Image); -- UV
Put_Line (Value'Image);
end global_lazy_ok;
