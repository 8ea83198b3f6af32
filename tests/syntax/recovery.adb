--  Each mistake gives one error, and the text after it is still read.
procedure Recovery is
   A : Integer := 1  -- ERROR syntax-error: missing `;`
   B : Integer = 2;  -- ERROR syntax-error: expected `:=`
   C : Integer := (1 + ;  -- ERROR syntax-error: expected an expression
   type Grade is Integer range 1 .. 5;  -- ERROR syntax-error: `subtype`
   procedure Q (X : Integer, Y : Integer) is  -- ERROR syntax-error: expected `;`
   begin
      null;
   end R;  -- ERROR mismatched-end: `end Q;`
begin
   if A == 1 then  -- ERROR invalid-character: write `=`
      A += 1;  -- ERROR syntax-error: compound assignment
   elsif A > 2  -- ERROR syntax-error: missing `then`
      B := C;
   end if;
   for I in 1 to 3 loop  -- ERROR syntax-error: expected `loop`
      A := I;
   end;  -- ERROR mismatched-end: `end loop;`
   D : Integer := 0;  -- ERROR misplaced-construct
   A := D * -1;  -- ERROR parentheses-required
   if A < B < 3 then  -- ERROR parentheses-required
      Q ();  -- ERROR syntax-error: cannot be empty
   end if;
   while A = 1 and B = 2 or A = 3 loop  -- ERROR parentheses-required
      null;
   end loop;
   loop  -- ERROR syntax-error: expected a statement
   end loop;
end Recovery;
