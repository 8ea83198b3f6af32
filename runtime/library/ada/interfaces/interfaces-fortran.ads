--  RM B.5.

with Ada.Numerics.Generic_Complex_Types;

package Interfaces.Fortran with Pure is

   type Fortran_Integer is new Integer;
   type Real is new Float;
   type Double_Precision is new Long_Float;
   type Logical is new Boolean with Size => 32;

   package Single_Precision_Complex_Types is new Ada.Numerics.Generic_Complex_Types (Real);

   type Complex is new Single_Precision_Complex_Types.Complex;

   subtype Imaginary is Single_Precision_Complex_Types.Imaginary;
   i : Imaginary renames Single_Precision_Complex_Types.i;
   j : Imaginary renames Single_Precision_Complex_Types.j;

   package Double_Precision_Complex_Types is new Ada.Numerics.Generic_Complex_Types
     (Double_Precision);

   type Double_Complex is new Double_Precision_Complex_Types.Complex;
   subtype Double_Imaginary is Double_Precision_Complex_Types.Imaginary;

   type Character_Set is new Character;
   type Fortran_Character is array (Positive range <>) of Character_Set;

   function To_Fortran (Item : Character) return Character_Set;
   procedure To_Fortran (Item : String; Target : out Fortran_Character; Last : out Natural);
   function To_Fortran (Item : String) return Fortran_Character;

   function To_Ada (Item : Character_Set) return Character;
   procedure To_Ada (Item : Fortran_Character; Target : out String; Last : out Natural);
   function To_Ada (Item : Fortran_Character) return String;

end Interfaces.Fortran;
