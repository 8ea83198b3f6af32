--  With statement 2 mistyped, lambda and theta show where the undefined A2 goes.
-- COMMAND: analyze relations
procedure Euclid_Undefined (M, N : Integer; X, Y, Z : out Integer) is
   A1, A2, B1, B2, C, D, Q, R : Integer;
begin
   A1 := 0;
   A1 := 2;
   B1 := 1;
   B2 := 0;
   C := M;
   D := N;
   while D /= 0 loop
      Q := C / D;
      R := C mod D;
      A2 := A2 - Q * A1;
      B2 := B2 - Q * B1;
      C := D;
      D := R;
      R := A1;
      A1 := A2;
      A2 := R;
      R := B1;
      B1 := B2;
      B2 := R;
   end loop;
   X := C;
   Y := A2;
   Z := B2;
end Euclid_Undefined;

-- OUTPUT: Euclid_Undefined (line 3)
-- OUTPUT:  #  line  statement
-- OUTPUT:  1     6  A1 := 0;
-- OUTPUT:  2     7  A1 := 2;
-- OUTPUT:  3     8  B1 := 1;
-- OUTPUT:  4     9  B2 := 0;
-- OUTPUT:  5    10  C := M;
-- OUTPUT:  6    11  D := N;
-- OUTPUT:  7    12  while D /= 0
-- OUTPUT:  8    13  Q := C / D;
-- OUTPUT:  9    14  R := C mod D;
-- OUTPUT: 10    15  A2 := A2 - Q * A1;
-- OUTPUT: 11    16  B2 := B2 - Q * B1;
-- OUTPUT: 12    17  C := D;
-- OUTPUT: 13    18  D := R;
-- OUTPUT: 14    19  R := A1;
-- OUTPUT: 15    20  A1 := A2;
-- OUTPUT: 16    21  A2 := R;
-- OUTPUT: 17    22  R := B1;
-- OUTPUT: 18    23  B1 := B2;
-- OUTPUT: 19    24  B2 := R;
-- OUTPUT: 20    26  X := C;
-- OUTPUT: 21    27  Y := A2;
-- OUTPUT: 22    28  Z := B2;
-- OUTPUT:
-- OUTPUT: may define: X, Y, Z, A1, A2, B1, B2, C, D, Q, R
-- OUTPUT: may preserve: M, N, A2, Q, R
-- OUTPUT:
-- OUTPUT: variable  lambda                                                          mu                                               rho                                     theta   theta~
-- OUTPUT: M         5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22  -                                                M, X, Y, Z, A1, A2, B1, B2, C, D, Q, R  5       5
-- OUTPUT: N         6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22  -                                                N, X, Y, Z, A1, A2, B1, B2, C, D, Q, R  6       6
-- OUTPUT: X         -                                                               5, 6, 7, 9, 12, 13, 20                           -                                       -       -
-- OUTPUT: Y         -                                                               2, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16, 21     -                                       -       -
-- OUTPUT: Z         -                                                               3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 17, 18, 19, 22  -                                       -       -
-- OUTPUT: A1        -                                                               2, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16         -                                       -       -
-- OUTPUT: A2        10, 14, 15, 16, 21                                              2, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16         Y, A1, A2                               10, 21  -
-- OUTPUT: B1        -                                                               3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 17, 18, 19      -                                       -       -
-- OUTPUT: B2        -                                                               3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 17, 18, 19      -                                       -       -
-- OUTPUT: C         -                                                               5, 6, 7, 9, 12, 13                               -                                       -       -
-- OUTPUT: D         -                                                               5, 6, 7, 9, 12, 13                               -                                       -       -
-- OUTPUT: Q         -                                                               5, 6, 7, 8, 9, 12, 13                            Q                                       -       -
-- OUTPUT: R         -                                                               3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 17, 18, 19      R                                       -       -
-- OUTPUT:
-- OUTPUT: output  depends on inputs  strongly depends on  independent of
-- OUTPUT: X       M, N               -                    -
-- OUTPUT: Y       M, N               -                    -
-- OUTPUT: Z       M, N               -                    -
-- OUTPUT:
-- OUTPUT: loop at line  stable variables (index)  stable expressions (index)
-- OUTPUT:           12  -                         -
