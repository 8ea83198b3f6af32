with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure call_status_ok is
   N : constant Integer := Integer'Value (Argument (1));
type Status is (Ok, Empty, Bad);
procedure Parse (S : out Status; V : out Integer) is begin if N = 0 then S := Empty; return; elsif N < 0 then S := Bad; return; end if; V := N; S := Ok;
end Parse; -- UV
S : Status; V : Integer;
begin
Parse (S, V); -- UV
if S = Ok then
Put_Line (V'Image); -- UV
end if;
end call_status_ok;
