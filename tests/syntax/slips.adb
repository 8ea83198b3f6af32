--  Slips that would derail a parser, were they not recognised where they are made.
procedure Slips is
   X : Integer := 1;  // one  -- ERROR invalid-character: a comment starts
   procedue Q is  -- ERROR syntax-error: write `procedure`
   begin
      null;
   end Q;
   procedure R (N : Integer);  -- ERROR syntax-error: expected `is`
      Y : constant Integer := N;
   begin
      X := Y;
   end R;
   function F (N : Integer) : Integer is (N);  -- ERROR syntax-error: expected `return`
begin
   whlie X < 3 loop  -- ERROR syntax-error: write `while`
      X++;  -- ERROR syntax-error: compound assignment
      end if;  -- ERROR mismatched-end: no `if` to end
   end loop;
   if X = 1 then
      Q;
   else if X = 2 then  -- ERROR mismatched-end: `else if`
      R (F (1));
   end if;
end Slips;
