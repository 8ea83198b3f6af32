--  Upward-exposed uses; writing an element hides none.
-- COMMAND: analyze exposed
procedure Exposed (Text : in out String; N : in out Positive) is
   Last : constant Positive := N + 1;
begin
   Text (Last) := ' ';
   N := Last;
   Text (N) := Text (1);
end Exposed;

-- OUTPUT: Exposed (line 3)
-- OUTPUT: #  line  statement                           entry                           exit
-- OUTPUT: 1     4  Last : constant Positive := N + 1;  Text@2, Text@4, N@1             Text@2, Text@4, Last@2, Last@3
-- OUTPUT: 2     6  Text (Last) := ' ';                 Text@2, Text@4, Last@2, Last@3  Text@4, Last@3
-- OUTPUT: 3     7  N := Last;                          Text@4, Last@3                  Text@4, N@4
-- OUTPUT: 4     8  Text (N) := Text (1);               Text@4, N@4                     -
