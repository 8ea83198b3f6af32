--  The incoming value of a parameter is its dummy definition.
-- COMMAND: analyze reaching
procedure Reaching_Input (X : Integer; Y, Z : out Integer) is
begin
   Y := X;
   Z := 1;
   while Y > 1 loop
      Z := Z * Y;
      Y := Y - 1;
   end loop;
   Y := 0;
end Reaching_Input;

-- OUTPUT: Reaching_Input (line 3)
-- OUTPUT: #  line  statement    entry                    exit
-- OUTPUT: 1     5  Y := X;      X@?, Y@?, Z@?            X@?, Y@1, Z@?
-- OUTPUT: 2     6  Z := 1;      X@?, Y@1, Z@?            X@?, Y@1, Z@2
-- OUTPUT: 3     7  while Y > 1  X@?, Y@1, Y@5, Z@2, Z@4  X@?, Y@1, Y@5, Z@2, Z@4
-- OUTPUT: 4     8  Z := Z * Y;  X@?, Y@1, Y@5, Z@2, Z@4  X@?, Y@1, Y@5, Z@4
-- OUTPUT: 5     9  Y := Y - 1;  X@?, Y@1, Y@5, Z@4       X@?, Y@5, Z@4
-- OUTPUT: 6    11  Y := 0;      X@?, Y@1, Y@5, Z@2, Z@4  X@?, Y@6, Z@2, Z@4
