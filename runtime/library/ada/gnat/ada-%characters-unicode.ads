#forms Wide_ Wide_Wide_
--  GNAT's classification of characters, as far as it is a matter of RM 2.1.

with Ada.%Characters.Handling;

package Ada.%Characters.Unicode with Pure is

   function Is_Letter (U : %Character) return Boolean renames Handling.Is_Letter;
   function Is_Digit (U : %Character) return Boolean renames Handling.Is_Digit;
   function Is_Line_Terminator (U : %Character) return Boolean renames Handling.Is_Line_Terminator;
   function Is_Mark (U : %Character) return Boolean renames Handling.Is_Mark;
   function Is_Other (U : %Character) return Boolean renames Handling.Is_Other_Format;
   function Is_Punctuation (U : %Character) return Boolean
     renames Handling.Is_Punctuation_Connector;
   function Is_Space (U : %Character) return Boolean renames Handling.Is_Space;
   function Is_Non_Graphic (U : %Character) return Boolean;

   function To_Lower_Case (U : %Character) return %Character renames Handling.To_Lower;
   function To_Upper_Case (U : %Character) return %Character renames Handling.To_Upper;

end Ada.%Characters.Unicode;
