#forms Wide_ Wide_Wide_
--  RM A.3.5, A.3.6.

package Ada.%Characters.Handling with Pure is

   function Character_Set_Version return String;

   function Is_Control (Item : %Character) return Boolean;
   function Is_Letter (Item : %Character) return Boolean;
   function Is_Lower (Item : %Character) return Boolean;
   function Is_Upper (Item : %Character) return Boolean;
   function Is_Basic (Item : %Character) return Boolean;
   function Is_Digit (Item : %Character) return Boolean;
   function Is_Decimal_Digit (Item : %Character) return Boolean renames Is_Digit;
   function Is_Hexadecimal_Digit (Item : %Character) return Boolean;
   function Is_Alphanumeric (Item : %Character) return Boolean;
   function Is_Special (Item : %Character) return Boolean;
   function Is_Line_Terminator (Item : %Character) return Boolean;
   function Is_Mark (Item : %Character) return Boolean;
   function Is_Other_Format (Item : %Character) return Boolean;
   function Is_Punctuation_Connector (Item : %Character) return Boolean;
   function Is_Space (Item : %Character) return Boolean;
   function Is_NFKC (Item : %Character) return Boolean;
   function Is_Graphic (Item : %Character) return Boolean;

   function To_Lower (Item : %Character) return %Character;
   function To_Lower (Item : %String) return %String;
   function To_Upper (Item : %Character) return %Character;
   function To_Upper (Item : %String) return %String;
   function To_Basic (Item : %Character) return %Character;
   function To_Basic (Item : %String) return %String;

end Ada.%Characters.Handling;
