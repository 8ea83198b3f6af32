--  Available expressions, and the sweeps that lead to them.
-- COMMAND: analyze available --steps
procedure Available (A : in out Integer; B : Integer; X, Y : out Integer) is
begin
   X := A + B;
   Y := A * B;
   while Y > A + B loop
      A := A + 1;
      X := a+b;
   end loop;
end Available;

-- OUTPUT: Available (line 3)
-- OUTPUT: after sweep 1
-- OUTPUT: #  line  statement        entry         exit
-- OUTPUT: 1     5  X := A + B;      -             A + B
-- OUTPUT: 2     6  Y := A * B;      A + B         A + B, A * B
-- OUTPUT: 3     7  while Y > A + B  A + B, A * B  A + B, A * B
-- OUTPUT: 4     8  A := A + 1;      A + B, A * B  -
-- OUTPUT: 5     9  X := a+b;        -             A + B
-- OUTPUT:
-- OUTPUT: after sweep 2
-- OUTPUT: #  line  statement        entry  exit
-- OUTPUT: 1     5  X := A + B;      -      A + B
-- OUTPUT: 2     6  Y := A * B;      A + B  A + B, A * B
-- OUTPUT: 3     7  while Y > A + B  A + B  A + B
-- OUTPUT: 4     8  A := A + 1;      A + B  -
-- OUTPUT: 5     9  X := a+b;        -      A + B
-- OUTPUT:
-- OUTPUT: after sweep 3
-- OUTPUT: #  line  statement        entry  exit
-- OUTPUT: 1     5  X := A + B;      -      A + B
-- OUTPUT: 2     6  Y := A * B;      A + B  A + B, A * B
-- OUTPUT: 3     7  while Y > A + B  A + B  A + B
-- OUTPUT: 4     8  A := A + 1;      A + B  -
-- OUTPUT: 5     9  X := a+b;        -      A + B
-- OUTPUT:
-- OUTPUT: fixed point
-- OUTPUT: #  line  statement        entry  exit
-- OUTPUT: 1     5  X := A + B;      -      A + B
-- OUTPUT: 2     6  Y := A * B;      A + B  A + B, A * B
-- OUTPUT: 3     7  while Y > A + B  A + B  A + B
-- OUTPUT: 4     8  A := A + 1;      A + B  -
-- OUTPUT: 5     9  X := a+b;        -      A + B
