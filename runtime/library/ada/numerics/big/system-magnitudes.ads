--  Arithmetic on natural numbers of any size, by the classical algorithms (Knuth, section 4.3.1).

package System.Magnitudes with Pure is

   type Limb is mod 2**32;

   --  The least significant limb is at index 0, and the last one is not zero.
   type Magnitude is array (Natural range <>) of Limb;

   function Trimmed (X : Magnitude) return Magnitude;

   --  Negative, zero or positive as Left is less than, equal to or greater than Right.
   function Compare (Left, Right : Magnitude) return Integer;

   function "+" (Left, Right : Magnitude) return Magnitude;

   --  Left must not be the smaller.
   function "-" (Left, Right : Magnitude) return Magnitude;

   function "*" (Left, Right : Magnitude) return Magnitude;

   --  Divides in place, which may leave a zero as the last limb.
   procedure Divide (X : in out Magnitude; By : Limb; Remainder : out Limb);

   --  Right must not be zero.
   function "/" (Left, Right : Magnitude) return Magnitude;
   function "rem" (Left, Right : Magnitude) return Magnitude;

end System.Magnitudes;
