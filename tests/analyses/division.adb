--  The quotient strongly depends on the remainder, and not the reverse.
-- COMMAND: analyze relations
procedure Division (X, Y : Integer; Q, R : out Integer) is
   W : Integer;
begin
   R := X;
   Q := 0;
   W := Y;
   while W <= X loop
      W := 2 * W;
   end loop;
   while W /= Y loop
      Q := 2 * Q;
      W := W / 2;
      if W <= R then
         R := R - W;
         Q := 1 + Q;
      end if;
   end loop;
end Division;

-- OUTPUT: Division (line 3)
-- OUTPUT:  #  line  statement
-- OUTPUT:  1     6  R := X;
-- OUTPUT:  2     7  Q := 0;
-- OUTPUT:  3     8  W := Y;
-- OUTPUT:  4     9  while W <= X
-- OUTPUT:  5    10  W := 2 * W;
-- OUTPUT:  6    12  while W /= Y
-- OUTPUT:  7    13  Q := 2 * Q;
-- OUTPUT:  8    14  W := W / 2;
-- OUTPUT:  9    15  if W <= R
-- OUTPUT: 10    16  R := R - W;
-- OUTPUT: 11    17  Q := 1 + Q;
-- OUTPUT:
-- OUTPUT: may define: Q, R, W
-- OUTPUT: may preserve: X, Y
-- OUTPUT:
-- OUTPUT: variable  lambda                       mu                                 rho         theta  theta~
-- OUTPUT: X         1, 4, 6, 7, 8, 9, 10, 11     -                                  X, Q, R, W  1, 4   1, 4
-- OUTPUT: Y         3, 4, 5, 6, 7, 8, 9, 10, 11  -                                  Y, Q, R, W  3, 6   3, 6
-- OUTPUT: Q         -                            1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11  -           -      -
-- OUTPUT: R         -                            1, 3, 4, 5, 6, 8, 9, 10            -           -      -
-- OUTPUT: W         -                            3, 4, 5, 6, 8                      -           -      -
-- OUTPUT:
-- OUTPUT: output  depends on inputs  strongly depends on  independent of
-- OUTPUT: Q       X, Y               R                    -
-- OUTPUT: R       X, Y               -                    -
-- OUTPUT:
-- OUTPUT: loop at line  stable variables (index)  stable expressions (index)
-- OUTPUT:            9  -                         -
-- OUTPUT:           12  -                         -
