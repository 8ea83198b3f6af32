procedure Static_Errors is
   type Byte is mod 256;
   type Money is delta 0.01 digits 6;
   N : Integer := 1;
   A : Integer := 2 ** 31;  -- ERROR static-check-fails: outside `Integer`
   B : Integer := 1 / 0;  -- ERROR static-check-fails: divides by zero
   C : Byte := 256;  -- ERROR static-check-fails
   D : Money := 0.001;  -- ERROR static-check-fails: decimal places
   E : Integer := Positive'(0);  -- ERROR static-check-fails: not in the range
   F : constant := 10 ** (10 ** 9);  -- ERROR static-check-fails: too large
   G : constant := N + 1;  -- ERROR not-static
   H : Integer := N + 2 ** 40;  -- ERROR static-check-fails
   I : Integer := 2 ** 40 / 2 ** 20;
   J : Integer := (if False then 1 / 0 else N);
begin
   null;
end Static_Errors;
