package GNAT.Spelling_Checker_Generic with Pure is

   --  Whether Found is Expect, or differs from it by one character that is added, left out, changed
   --  or swapped with the next. They must start alike, short words must be the same, and a digit
   --  for another digit is no slip.
   generic
      type Char_Type is (<>);
      type String_Type is array (Positive range <>) of Char_Type;
   function Is_Bad_Spelling_Of (Found : String_Type; Expect : String_Type) return Boolean;

end GNAT.Spelling_Checker_Generic;
