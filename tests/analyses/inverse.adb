--  With R := C mod D, nothing in the loop is stable.
-- COMMAND: analyze relations
procedure Inverse (M, N, Start : Integer; Y : out Integer) is
   C, D, X, Q, W : Integer;
   R : Integer := Start;
begin
   C := M;
   D := N;
   X := 0; Y := 1;
   while D /= 1 loop
      Q := C / D;
      R := C mod D;
      W := X - Q * Y;
      C := D;
      D := R;
      X := Y;
      Y := W;
   end loop;
end Inverse;

-- OUTPUT: Inverse (line 3)
-- OUTPUT:  #  line  statement
-- OUTPUT:  1     5  R : Integer := Start;
-- OUTPUT:  2     7  C := M;
-- OUTPUT:  3     8  D := N;
-- OUTPUT:  4     9  X := 0;
-- OUTPUT:  5     9  Y := 1;
-- OUTPUT:  6    10  while D /= 1
-- OUTPUT:  7    11  Q := C / D;
-- OUTPUT:  8    12  R := C mod D;
-- OUTPUT:  9    13  W := X - Q * Y;
-- OUTPUT: 10    14  C := D;
-- OUTPUT: 11    15  D := R;
-- OUTPUT: 12    16  X := Y;
-- OUTPUT: 13    17  Y := W;
-- OUTPUT:
-- OUTPUT: may define: Y, C, D, X, Q, W, R
-- OUTPUT: may preserve: M, N, Start, Q, W
-- OUTPUT:
-- OUTPUT: variable  lambda                         mu                                      rho                     theta  theta~
-- OUTPUT: M         2, 6, 7, 8, 9, 10, 11, 12, 13  -                                       M, Y, C, D, X, Q, W, R  2      2
-- OUTPUT: N         3, 6, 7, 8, 9, 10, 11, 12, 13  -                                       N, Y, C, D, X, Q, W, R  3      3
-- OUTPUT: Start     1                              -                                       Start, R                1      1
-- OUTPUT: Y         -                              2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13  -                       -      -
-- OUTPUT: C         -                              2, 3, 6, 8, 10, 11                      -                       -      -
-- OUTPUT: D         -                              2, 3, 6, 8, 10, 11                      -                       -      -
-- OUTPUT: X         -                              2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13  -                       -      -
-- OUTPUT: Q         -                              2, 3, 6, 7, 8, 10, 11                   Q                       -      -
-- OUTPUT: W         -                              2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13  W                       -      -
-- OUTPUT: R         -                              1, 2, 3, 6, 8, 10, 11                   -                       -      -
-- OUTPUT:
-- OUTPUT: output  depends on inputs  strongly depends on  independent of
-- OUTPUT: Y       M, N               -                    -
-- OUTPUT:
-- OUTPUT: loop at line  stable variables (index)  stable expressions (index)
-- OUTPUT:           10  -                         -
