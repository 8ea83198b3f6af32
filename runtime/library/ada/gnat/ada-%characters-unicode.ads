#forms Wide_ Wide_Wide_
--  GNAT's classification of characters.

with Ada.%Characters.Handling;

package Ada.%Characters.Unicode with Pure is

   --  Unicode's general categories. Fe is for the last two codes of each plane.
   type Category is
     (Cc, Cf, Cn, Co, Cs, Ll, Lm, Lo, Lt, Lu, Mc, Me, Mn, Nd, Nl, No, Pc, Pd, Pe, Pf, Pi, Po, Ps,
      Sc, Sk, Sm, So, Zl, Zp, Zs, Fe);

   function Get_Category (U : %Character) return Category;

   function Is_Letter (C : Category) return Boolean is (C in Ll .. Lu | Nl);
   function Is_Digit (C : Category) return Boolean is (C = Nd);
   function Is_Mark (C : Category) return Boolean is (C in Mc | Mn);
   function Is_Other (C : Category) return Boolean is (C = Cf);
   function Is_Punctuation (C : Category) return Boolean is (C = Pc);
   function Is_Space (C : Category) return Boolean is (C = Zs);
   function Is_Non_Graphic (C : Category) return Boolean is (C in Cc | Co | Cs | Zl | Zp | Fe);

   function Is_Letter (U : %Character) return Boolean renames Handling.Is_Letter;
   function Is_Digit (U : %Character) return Boolean renames Handling.Is_Digit;
   function Is_Line_Terminator (U : %Character) return Boolean renames Handling.Is_Line_Terminator;
   function Is_Mark (U : %Character) return Boolean renames Handling.Is_Mark;
   function Is_Other (U : %Character) return Boolean renames Handling.Is_Other_Format;
   function Is_Punctuation (U : %Character) return Boolean
     renames Handling.Is_Punctuation_Connector;
   function Is_Space (U : %Character) return Boolean renames Handling.Is_Space;
   function Is_Non_Graphic (U : %Character) return Boolean;
   function Is_NFKC (U : %Character) return Boolean renames Handling.Is_NFKC;
   function Is_Basic (U : %Character) return Boolean renames Handling.Is_Basic;

   function To_Basic (U : %Character) return %Character renames Handling.To_Basic;
   function To_Lower_Case (U : %Character) return %Character renames Handling.To_Lower;
   function To_Upper_Case (U : %Character) return %Character renames Handling.To_Upper;

end Ada.%Characters.Unicode;
