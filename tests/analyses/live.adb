--  Live variables.
-- COMMAND: analyze live
procedure Live is
   X, Y, Z : Integer;
begin
   X := 2;
   Y := 4;
   X := 1;
   if Y > X then
      Z := Y;
   else
      Z := Y * Y;
   end if;
   X := Z;
end Live;

-- OUTPUT: Live (line 3)
-- OUTPUT: #  line  statement    entry  exit
-- OUTPUT: 1     6  X := 2;      -      -
-- OUTPUT: 2     7  Y := 4;      -      Y
-- OUTPUT: 3     8  X := 1;      Y      X, Y
-- OUTPUT: 4     9  if Y > X     X, Y   Y
-- OUTPUT: 5    10  Z := Y;      Y      Z
-- OUTPUT: 6    12  Z := Y * Y;  Y      Z
-- OUTPUT: 7    14  X := Z;      Z      -
