with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure guard_state_bad is
   N : constant Integer := Integer'Value (Argument (1));
type Mode is (Idle, Run, Stop); M : Mode := Idle; Start : Integer;
begin for I in 1..N loop case M is when Idle => if I = 2 then Start := I; M := Run; elsif I = 1 then M := Stop; end if;
when Run => M := Stop; when Stop =>
Put_Line (Start'Image); -- UV
end case; end loop;
end guard_state_bad;
