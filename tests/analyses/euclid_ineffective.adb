--  With statement 17 mistyped, three statements have no effect.
-- FLAGS: --warn all
procedure Euclid_Ineffective (M, N : Integer; X, Y, Z : out Integer) is
   A1, A2, B1, B2, C, D, Q, R : Integer;
begin
   A1 := 0;
   A2 := 1;
   B1 := 1;  -- WARNING ineffective-statement
   B2 := 0;
   C := M;
   D := N;
   while D /= 0 loop
      Q := C / D;
      R := C mod D;
      A2 := A2 - Q * A1;
      B2 := B2 - Q * B1;  -- WARNING ineffective-statement
      C := D;
      D := R;
      R := A1;
      A1 := A2;
      A2 := R;
      R := A1;
      B1 := B2;  -- WARNING ineffective-statement
      B2 := R;
   end loop;
   X := C;
   Y := A2;
   Z := B2;
end Euclid_Ineffective;
