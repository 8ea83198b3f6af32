--  Without R := C mod D, the loop's test is stable.
-- COMMAND: analyze relations
procedure Inverse_Faulty (M, N, Start : Integer; Y : out Integer) is
   C, D, X, Q, W : Integer;
   R : Integer := Start;
begin
   C := M;
   D := N;
   X := 0; Y := 1;
   while D /= 1 loop
      Q := C / D;
      W := X - Q * Y;
      C := D;
      D := R;
      X := Y;
      Y := W;
   end loop;
end Inverse_Faulty;

-- OUTPUT: Inverse_Faulty (line 3)
-- OUTPUT:  #  line  statement
-- OUTPUT:  1     5  R : Integer := Start;
-- OUTPUT:  2     7  C := M;
-- OUTPUT:  3     8  D := N;
-- OUTPUT:  4     9  X := 0;
-- OUTPUT:  5     9  Y := 1;
-- OUTPUT:  6    10  while D /= 1
-- OUTPUT:  7    11  Q := C / D;
-- OUTPUT:  8    12  W := X - Q * Y;
-- OUTPUT:  9    13  C := D;
-- OUTPUT: 10    14  D := R;
-- OUTPUT: 11    15  X := Y;
-- OUTPUT: 12    16  Y := W;
-- OUTPUT:
-- OUTPUT: may define: Y, C, D, X, Q, W, R
-- OUTPUT: may preserve: M, N, Start, Q, W
-- OUTPUT:
-- OUTPUT: variable  lambda                     mu                                     rho                         theta  theta~
-- OUTPUT: M         2, 7, 8, 11, 12            -                                      M, Y, C, X, Q, W            2      2
-- OUTPUT: N         3, 6, 7, 8, 9, 11, 12      -                                      N, Y, C, D, X, Q, W         3      3
-- OUTPUT: Start     1, 6, 7, 8, 9, 10, 11, 12  -                                      Start, Y, C, D, X, Q, W, R  1      1
-- OUTPUT: Y         -                          1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12  -                           -      -
-- OUTPUT: C         -                          1, 2, 3, 6, 9, 10                      -                           -      -
-- OUTPUT: D         -                          1, 3, 6, 10                            -                           -      -
-- OUTPUT: X         -                          1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12  -                           -      -
-- OUTPUT: Q         -                          1, 2, 3, 6, 7, 9, 10                   Q                           -      -
-- OUTPUT: W         -                          1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12  W                           -      -
-- OUTPUT: R         -                          1                                      -                           -      -
-- OUTPUT:
-- OUTPUT: output  depends on inputs  strongly depends on  independent of
-- OUTPUT: Y       M, N, Start        -                    -
-- OUTPUT:
-- OUTPUT: loop at line  stable variables (index)  stable expressions (index)
-- OUTPUT:           10  D (0), C (1), Q (2)       6 (1), 7 (2), 9 (1), 10 (0)
