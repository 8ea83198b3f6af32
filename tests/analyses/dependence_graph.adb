--  Control and data dependences, through a loop, an exit and a handler.
-- COMMAND: analyze pdg
procedure Dependence_Graph (Text : String; Sum : out Natural) is
begin
   Sum := 0;
   for C of Text loop
      exit when C = ' ';
      Sum := Sum + Character'Pos (C);
   end loop;
exception
   when Constraint_Error =>
      Sum := Natural'Last;
end Dependence_Graph;

-- OUTPUT: Dependence_Graph (line 3)
-- OUTPUT: #  line  statement                        control   data
-- OUTPUT: 1     5  Sum := 0;                        entry     -
-- OUTPUT: 2     6  for C of Text                    entry, 4  Text@entry
-- OUTPUT: 3     7  exit when C = ' ';               2         Text@entry, (implicit)@2
-- OUTPUT: 4     8  Sum := Sum + Character'Pos (C);  3, 4      Text@entry, Sum@1, (implicit)@2, Sum@4
-- OUTPUT: 5    12  Sum := Natural'Last;             4         -
