--  Use-definition and definition-use chains.
-- COMMAND: analyze chains
procedure Chains is
   X, Y, Z : Integer;
begin
   X := 0;
   X := 3;
   if Z = X then
      Z := 0;
   else
      Z := X;
   end if;
   Y := X;
   X := Y + Z;
end Chains;

-- OUTPUT: Chains (line 3)
-- OUTPUT: #  line  statement    use definition  definition use
-- OUTPUT: 1     6  X := 0;      -               -
-- OUTPUT: 2     7  X := 3;      -               X@3, X@5, X@6
-- OUTPUT: 3     8  if Z = X     X@2, Z@?        -
-- OUTPUT: 4     9  Z := 0;      -               Z@7
-- OUTPUT: 5    11  Z := X;      X@2             Z@7
-- OUTPUT: 6    13  Y := X;      X@2             Y@7
-- OUTPUT: 7    14  X := Y + Z;  Y@6, Z@4, Z@5   -
