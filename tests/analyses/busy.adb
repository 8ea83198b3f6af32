--  Very busy expressions.
-- COMMAND: analyze busy
procedure Busy (A, B : Integer; X, Y : out Integer) is
begin
   if A > B then
      X := B - A;
      Y := A - B;
   else
      Y := B - A;
      X := A - B;
   end if;
end Busy;

-- OUTPUT: Busy (line 3)
-- OUTPUT: #  line  statement    entry         exit
-- OUTPUT: 1     5  if A > B     B - A, A - B  B - A, A - B
-- OUTPUT: 2     6  X := B - A;  B - A, A - B  A - B
-- OUTPUT: 3     7  Y := A - B;  A - B         -
-- OUTPUT: 4     9  Y := B - A;  B - A, A - B  A - B
-- OUTPUT: 5    10  X := A - B;  A - B         -
