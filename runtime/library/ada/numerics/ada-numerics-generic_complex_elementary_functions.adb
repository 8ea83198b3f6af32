--  The inverse functions use Kahan's formulas, which respect the branch cuts and signed zeros.

with System.Elementary;

package body Ada.Numerics.Generic_Complex_Elementary_Functions is
   package Math renames System.Elementary;
   subtype Wide is Math.Real;
   subtype Part is Real'Base;

   type Pair is record
      Re, Im : Wide;
   end record;

   function Widened (X : Complex) return Pair is (Wide (X.Re), Wide (X.Im));
   function Narrowed (Re, Im : Wide) return Complex is (Part (Re), Part (Im));

   function Atan2 (Y, X : Wide) return Wide is
     (if X = 0.0 and Y = 0.0 then Y else Math.Arctan (Y, X));

   --  A quarter turn each way, exactly.
   function Up (X : Complex) return Complex is (-X.Im, X.Re);
   function Down (X : Complex) return Complex is (X.Im, -X.Re);

   function Root (X, Y : Wide) return Pair is
      Scale : constant Wide := (if abs X + abs Y > 1.0 then 0.5 else 2.0**30);
      Size  : constant Wide :=
        Math.Sqrt ((abs X * Scale**2 + Math.Hypot (X * Scale**2, Y * Scale**2)) / 2.0) / Scale;
   begin
      if Size = 0.0 then
         return (0.0, Y);
      end if;
      return (if X >= 0.0 then (Size, Y / (2.0 * Size))
        else (abs Y / (2.0 * Size), Wide'Copy_Sign (Size, Y)));
   end Root;

   --  With an imaginary part from -Pi / 2 to Pi / 2.
   function Inverse_Coth (X : Complex) return Complex is
     (if Modulus (X) > 1.0 then Arctanh (Part'(1.0) / X)
      else Arctanh (X) - Complex'(0.0, Part'Copy_Sign (Pi / 2.0, X.Im)));

   function Sqrt (X : Complex) return Complex is
      R : constant Pair := Root (Wide (X.Re), Wide (X.Im));
   begin
      return Narrowed (R.Re, R.Im);
   end Sqrt;

   function Log (X : Complex) return Complex is
      Z     : constant Pair := Widened (X);
      Large : constant Wide := Wide'Max (abs Z.Re, abs Z.Im);
      Small : constant Wide := Wide'Min (abs Z.Re, abs Z.Im);
   begin
      return Narrowed ((if Large in 0.5 .. 2.0
        then Math.Log1p ((Large - 1.0) * (Large + 1.0) + Small**2) / 2.0
        else Math.Log (Large) + Math.Log1p ((Small / Large)**2) / 2.0), Atan2 (Z.Im, Z.Re));
   end Log;

   function Exp (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
   begin
      return Narrowed (Math.Exp (Z.Re) * Math.Cos (Z.Im), Math.Exp (Z.Re) * Math.Sin (Z.Im));
   end Exp;

   function Exp (X : Imaginary) return Complex is (Compose_From_Polar (1.0, Im (X)));

   function "**" (Left : Complex; Right : Complex) return Complex is
     (if Left = (0.0, 0.0) then Narrowed (Math.Power (0.0, Wide (Right.Re)), 0.0)
      elsif Right = (1.0, 0.0) then Left else Exp (Right * Log (Left)));

   function "**" (Left : Complex; Right : Real'Base) return Complex is (Left**Complex'(Right, 0.0));
   function "**" (Left : Real'Base; Right : Complex) return Complex is (Complex'(Left, 0.0)**Right);
   function Sin (X : Complex) return Complex is (Down (Sinh (Up (X))));
   function Cos (X : Complex) return Complex is (Cosh (Up (X)));
   function Tan (X : Complex) return Complex is (Down (Tanh (Up (X))));
   function Cot (X : Complex) return Complex is (Part'(1.0) / Tan (X));

   function Arcsin (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
      A : constant Pair := Root (1.0 - Z.Re, -Z.Im);
      B : constant Pair := Root (1.0 + Z.Re, Z.Im);
   begin
      return Narrowed (Atan2 (Z.Re, A.Re * B.Re - A.Im * B.Im),
        Math.Arcsinh (A.Re * B.Im - A.Im * B.Re));
   end Arcsin;

   function Arccos (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
      A : constant Pair := Root (1.0 - Z.Re, -Z.Im);
      B : constant Pair := Root (1.0 + Z.Re, Z.Im);
   begin
      return Narrowed (2.0 * Atan2 (A.Re, B.Re), Math.Arcsinh (B.Re * A.Im - B.Im * A.Re));
   end Arccos;

   function Arctan (X : Complex) return Complex is (Down (Arctanh (Up (X))));

   function Arccot (X : Complex) return Complex is
      Result : constant Complex := Up (Inverse_Coth (Up (X)));
   begin
      return (if Result.Re < 0.0 then Result + Part'(Pi) else Result);
   end Arccot;

   function Sinh (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
   begin
      return Narrowed (Math.Sinh (Z.Re) * Math.Cos (Z.Im), Math.Cosh (Z.Re) * Math.Sin (Z.Im));
   end Sinh;

   function Cosh (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
   begin
      return Narrowed (Math.Cosh (Z.Re) * Math.Cos (Z.Im), Math.Sinh (Z.Re) * Math.Sin (Z.Im));
   end Cosh;

   function Tanh (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
      T : constant Wide := Math.Tan (Z.Im);
      B : constant Wide := 1.0 + T * T;
      S : constant Wide := Math.Sinh (Z.Re);
   begin
      if abs Z.Re > 40.0 then
         return Narrowed (Wide'Copy_Sign (1.0, Z.Re), 4.0 * T / B * Math.Exp (-(2.0 * abs Z.Re)));
      end if;
      return Narrowed (B * Math.Cosh (Z.Re) * S / (1.0 + B * S * S), T / (1.0 + B * S * S));
   end Tanh;

   function Coth (X : Complex) return Complex is (Part'(1.0) / Tanh (X));
   function Arcsinh (X : Complex) return Complex is (Down (Arcsin (Up (X))));

   function Arccosh (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
      A : constant Pair := Root (Z.Re - 1.0, Z.Im);
      B : constant Pair := Root (Z.Re + 1.0, Z.Im);
   begin
      return Narrowed (Math.Arcsinh (A.Re * B.Re + A.Im * B.Im), 2.0 * Atan2 (A.Im, B.Re));
   end Arccosh;

   function Arctanh (X : Complex) return Complex is
      Z : constant Pair := Widened (X);
      A : constant Wide := abs Z.Re;
   begin
      if A = 1.0 and Z.Im = 0.0 then
         raise Constraint_Error with "the function is infinite at this argument";
      end if;
      return Narrowed (Wide'Copy_Sign (Math.Log1p (4.0 * (A / ((1.0 - A)**2 + Z.Im**2))) / 4.0,
        Z.Re), Atan2 (Z.Im, ((1.0 - A) * (1.0 + A) - Z.Im**2) / 2.0) / 2.0);
   end Arctanh;

   function Arccoth (X : Complex) return Complex is
      Result : constant Complex := Inverse_Coth (X);
   begin
      return (if Result.Im < 0.0 then Result + Complex'(0.0, Pi) else Result);
   end Arccoth;

end Ada.Numerics.Generic_Complex_Elementary_Functions;
