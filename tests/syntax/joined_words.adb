procedure Joined_Words is
   X : Integer := 1;
begin
   if X = 1 then
      X := 2;
   elseif X = 2 then  -- ERROR syntax-error: write `elsif`
      X := 3;
   endif;  -- ERROR syntax-error: two words
end Joined_Words;
