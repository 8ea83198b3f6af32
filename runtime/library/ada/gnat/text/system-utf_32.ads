--  Ada.Wide_Wide_Characters.Unicode, for codes.

with Ada.Wide_Wide_Characters.Unicode;

package System.UTF_32 with Pure is
   package Unicode renames Ada.Wide_Wide_Characters.Unicode;

   type UTF_32 is range 0 .. 16#7FFF_FFFF#;
   type Category is new Unicode.Category;

   function Get_Category (U : UTF_32) return Category is
     (Get_Category (Wide_Wide_Character'Val (U)));

   function Is_UTF_32_Letter (C : Category) return Boolean renames Is_Letter;
   function Is_UTF_32_Digit (C : Category) return Boolean renames Is_Digit;
   function Is_UTF_32_Mark (C : Category) return Boolean renames Is_Mark;
   function Is_UTF_32_Other (C : Category) return Boolean renames Is_Other;
   function Is_UTF_32_Punctuation (C : Category) return Boolean renames Is_Punctuation;
   function Is_UTF_32_Space (C : Category) return Boolean renames Is_Space;
   function Is_UTF_32_Non_Graphic (C : Category) return Boolean renames Is_Non_Graphic;

   function Is_UTF_32_Letter (U : UTF_32) return Boolean is
     (Unicode.Is_Letter (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Digit (U : UTF_32) return Boolean is
     (Unicode.Is_Digit (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Line_Terminator (U : UTF_32) return Boolean is
     (Unicode.Is_Line_Terminator (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Mark (U : UTF_32) return Boolean is
     (Unicode.Is_Mark (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Other (U : UTF_32) return Boolean is
     (Unicode.Is_Other (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Punctuation (U : UTF_32) return Boolean is
     (Unicode.Is_Punctuation (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Space (U : UTF_32) return Boolean is
     (Unicode.Is_Space (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Non_Graphic (U : UTF_32) return Boolean is
     (Unicode.Is_Non_Graphic (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_NFKC (U : UTF_32) return Boolean is
     (Unicode.Is_NFKC (Wide_Wide_Character'Val (U)));
   function Is_UTF_32_Basic (U : UTF_32) return Boolean is
     (Unicode.Is_Basic (Wide_Wide_Character'Val (U)));

   function UTF_32_To_Lower_Case (U : UTF_32) return UTF_32 is
     (Wide_Wide_Character'Pos (Unicode.To_Lower_Case (Wide_Wide_Character'Val (U))));
   function UTF_32_To_Upper_Case (U : UTF_32) return UTF_32 is
     (Wide_Wide_Character'Pos (Unicode.To_Upper_Case (Wide_Wide_Character'Val (U))));
   function UTF_32_To_Basic (U : UTF_32) return UTF_32 is
     (Wide_Wide_Character'Pos (Unicode.To_Basic (Wide_Wide_Character'Val (U))));

end System.UTF_32;
