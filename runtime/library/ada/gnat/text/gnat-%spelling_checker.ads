#forms - Wide_ Wide_Wide_
with GNAT.Spelling_Checker_Generic;

package GNAT.%Spelling_Checker with Pure is

   function Is_Bad_Spelling_Of is
     new Spelling_Checker_Generic.Is_Bad_Spelling_Of (%Character, %String);

end GNAT.%Spelling_Checker;
