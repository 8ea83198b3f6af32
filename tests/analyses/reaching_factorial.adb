--  Reaching definitions, after Nielson, Nielson and Hankin.
-- COMMAND: analyze reaching
procedure Reaching_Factorial is
   X, Y : Integer;
begin
   X := 5;
   Y := 1;
   while X > 1 loop
      Y := X * Y;
      X := X - 1;
   end loop;
end Reaching_Factorial;

-- OUTPUT: Reaching_Factorial (line 3)
-- OUTPUT: #  line  statement    entry               exit
-- OUTPUT: 1     6  X := 5;      X@?, Y@?            X@1, Y@?
-- OUTPUT: 2     7  Y := 1;      X@1, Y@?            X@1, Y@2
-- OUTPUT: 3     8  while X > 1  X@1, X@5, Y@2, Y@4  X@1, X@5, Y@2, Y@4
-- OUTPUT: 4     9  Y := X * Y;  X@1, X@5, Y@2, Y@4  X@1, X@5, Y@4
-- OUTPUT: 5    10  X := X - 1;  X@1, X@5, Y@4       X@5, Y@4
