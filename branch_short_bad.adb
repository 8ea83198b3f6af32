with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure branch_short_bad is
   N : constant Integer := Integer'Value (Argument (1));
X : Integer; function Get (V : out Integer) return Boolean is begin V := N; return N > 2; end;
begin if N > 1 or else Get (X) then
Put_Line (X'Image); -- UV
end if;
end branch_short_bad;
