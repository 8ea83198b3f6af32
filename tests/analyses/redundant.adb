--  Expressions that are computed again on every path, or on some.
-- COMMAND: analyze redundant
procedure Redundant (A, B : Integer; X, Y : out Integer) is
begin
   X := A + B;
   if X > 0 then
      X := A * B;
   end if;
   Y := (A + B) - A * B;
end Redundant;

-- OUTPUT: Redundant (line 3)
-- OUTPUT: #  line  statement              fully redundant  partially redundant
-- OUTPUT: 1     5  X := A + B;            -                -
-- OUTPUT: 2     6  if X > 0               -                -
-- OUTPUT: 3     7  X := A * B;            -                -
-- OUTPUT: 4     9  Y := (A + B) - A * B;  A + B            A * B
