--  A copy holds until either side changes.
-- COMMAND: analyze copies
procedure Copies (A : in out Integer; X, Y : out Integer) is
begin
   X := A;
   Y := X;
   if Y > 0 then
      A := 0;
   end if;
   X := Y;
end Copies;

-- OUTPUT: Copies (line 3)
-- OUTPUT: #  line  statement  entry         exit
-- OUTPUT: 1     5  X := A;    -             X = A
-- OUTPUT: 2     6  Y := X;    X = A         X = A, Y = X
-- OUTPUT: 3     7  if Y > 0   X = A, Y = X  X = A, Y = X
-- OUTPUT: 4     8  A := 0;    X = A, Y = X  Y = X
-- OUTPUT: 5    10  X := Y;    Y = X         X = Y
