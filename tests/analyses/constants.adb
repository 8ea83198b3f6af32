--  Constant propagation: a value survives a join only if both paths agree on it.
-- COMMAND: analyze constants
procedure Constants (Flag : in out Boolean) is
   X, Y, Z : Integer;
begin
   X := 10;
   Y := X + 10;
   Z := Y + 10;
   if Flag then
      X := Z - 20;
      Y := 0;
   end if;
   Flag := X < Z;
end Constants;

-- OUTPUT: Constants (line 3)
-- OUTPUT: #  line  statement       entry                   exit
-- OUTPUT: 1     6  X := 10;        -                       X = 10
-- OUTPUT: 2     7  Y := X + 10;    X = 10                  X = 10, Y = 20
-- OUTPUT: 3     8  Z := Y + 10;    X = 10, Y = 20          X = 10, Y = 20, Z = 30
-- OUTPUT: 4     9  if Flag         X = 10, Y = 20, Z = 30  X = 10, Y = 20, Z = 30
-- OUTPUT: 5    10  X := Z - 20;    X = 10, Y = 20, Z = 30  X = 10, Y = 20, Z = 30
-- OUTPUT: 6    11  Y := 0;         X = 10, Y = 20, Z = 30  X = 10, Y = 0, Z = 30
-- OUTPUT: 7    13  Flag := X < Z;  X = 10, Z = 30          Flag = True, X = 10, Z = 30
