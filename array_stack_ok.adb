with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure array_stack_ok is
   N : constant Integer := Integer'Value (Argument (1));
St : array (1..20) of Integer; Top : Natural := 0;
procedure Push (X : Integer) is begin Top := Top + 1; St (Top) := X; end;
begin for I in 1..N loop Push (I); end loop;
for I in reverse 1..Top loop
Put_Line (St (I)'Image); -- UV
end loop;
end array_stack_ok;
