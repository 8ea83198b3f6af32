--  The inverse functions use Kahan's formulas, which respect the branch cuts and signed zeros.

with Ada.Numerics.Generic_Elementary_Functions;
with System.Generic_Extras;

package body Ada.Numerics.Generic_Complex_Elementary_Functions is
   package Math is new Generic_Elementary_Functions (Real'Base);
   package Extras is new System.Generic_Extras (Real'Base);
   subtype Part is Real'Base;

   function Atan2 (Y, X : Part) return Part is
     (if X = 0.0 and Y = 0.0 then Y else Math.Arctan (Y, X));

   --  A quarter turn each way, exactly.
   function Up (X : Complex) return Complex is (-X.Im, X.Re);
   function Down (X : Complex) return Complex is (X.Im, -X.Re);

   function Root (X, Y : Part) return Complex is
      Scale : constant Part := (if abs X + abs Y > 1.0 then 0.5 else 2.0**30);
      Size  : constant Part :=
        Math.Sqrt ((abs X * Scale**2 + Extras.Hypot (X * Scale**2, Y * Scale**2)) / 2.0) / Scale;
   begin
      if Size = 0.0 then
         return (0.0, Y);
      end if;
      return (if X >= 0.0 then (Size, Y / (2.0 * Size))
        else (abs Y / (2.0 * Size), Part'Copy_Sign (Size, Y)));
   end Root;

   --  With an imaginary part from -Pi / 2 to Pi / 2.
   function Inverse_Coth (X : Complex) return Complex is
     (if Modulus (X) > 1.0 then Arctanh (Part'(1.0) / X)
      else Arctanh (X) - Complex'(0.0, Part'Copy_Sign (Pi / 2.0, X.Im)));

   function Sqrt (X : Complex) return Complex is (Root (X.Re, X.Im));

   function Log (X : Complex) return Complex is
      Large : constant Part := Part'Max (abs X.Re, abs X.Im);
      Small : constant Part := Part'Min (abs X.Re, abs X.Im);
   begin
      return ((if Large in 0.5 .. 2.0
        then Extras.Log1p ((Large - 1.0) * (Large + 1.0) + Small**2) / 2.0
        else Math.Log (Large) + Extras.Log1p ((Small / Large)**2) / 2.0), Atan2 (X.Im, X.Re));
   end Log;

   function Exp (X : Complex) return Complex is
     (Math.Exp (X.Re) * Math.Cos (X.Im), Math.Exp (X.Re) * Math.Sin (X.Im));

   function Exp (X : Imaginary) return Complex is (Compose_From_Polar (1.0, Im (X)));

   function "**" (Left : Complex; Right : Complex) return Complex is
     (if Left = (0.0, 0.0) then (Math."**" (0.0, Right.Re), 0.0)
      elsif Right = (1.0, 0.0) then Left else Exp (Right * Log (Left)));

   function "**" (Left : Complex; Right : Real'Base) return Complex is (Left**Complex'(Right, 0.0));
   function "**" (Left : Real'Base; Right : Complex) return Complex is (Complex'(Left, 0.0)**Right);
   function Sin (X : Complex) return Complex is (Down (Sinh (Up (X))));
   function Cos (X : Complex) return Complex is (Cosh (Up (X)));
   function Tan (X : Complex) return Complex is (Down (Tanh (Up (X))));
   function Cot (X : Complex) return Complex is (Part'(1.0) / Tan (X));

   function Arcsin (X : Complex) return Complex is
      A : constant Complex := Root (1.0 - X.Re, -X.Im);
      B : constant Complex := Root (1.0 + X.Re, X.Im);
   begin
      return (Atan2 (X.Re, A.Re * B.Re - A.Im * B.Im),
        Math.Arcsinh (A.Re * B.Im - A.Im * B.Re));
   end Arcsin;

   function Arccos (X : Complex) return Complex is
      A : constant Complex := Root (1.0 - X.Re, -X.Im);
      B : constant Complex := Root (1.0 + X.Re, X.Im);
   begin
      return (2.0 * Atan2 (A.Re, B.Re), Math.Arcsinh (B.Re * A.Im - B.Im * A.Re));
   end Arccos;

   function Arctan (X : Complex) return Complex is (Down (Arctanh (Up (X))));

   function Arccot (X : Complex) return Complex is
      Result : constant Complex := Up (Inverse_Coth (Up (X)));
   begin
      return (if Result.Re < 0.0 then Result + Part'(Pi) else Result);
   end Arccot;

   function Sinh (X : Complex) return Complex is
     (Math.Sinh (X.Re) * Math.Cos (X.Im), Math.Cosh (X.Re) * Math.Sin (X.Im));

   function Cosh (X : Complex) return Complex is
     (Math.Cosh (X.Re) * Math.Cos (X.Im), Math.Sinh (X.Re) * Math.Sin (X.Im));

   function Tanh (X : Complex) return Complex is
      T : constant Part := Math.Tan (X.Im);
      B : constant Part := 1.0 + T * T;
      S : constant Part := Math.Sinh (X.Re);
   begin
      if abs X.Re > 40.0 then
         return (Part'Copy_Sign (1.0, X.Re), 4.0 * T / B * Math.Exp (-(2.0 * abs X.Re)));
      end if;
      return (B * Math.Cosh (X.Re) * S / (1.0 + B * S * S), T / (1.0 + B * S * S));
   end Tanh;

   function Coth (X : Complex) return Complex is (Part'(1.0) / Tanh (X));
   function Arcsinh (X : Complex) return Complex is (Down (Arcsin (Up (X))));

   function Arccosh (X : Complex) return Complex is
      A : constant Complex := Root (X.Re - 1.0, X.Im);
      B : constant Complex := Root (X.Re + 1.0, X.Im);
   begin
      return (Math.Arcsinh (A.Re * B.Re + A.Im * B.Im), 2.0 * Atan2 (A.Im, B.Re));
   end Arccosh;

   function Arctanh (X : Complex) return Complex is
      A : constant Part := abs X.Re;
   begin
      if A = 1.0 and X.Im = 0.0 then
         raise Constraint_Error with "the function is infinite at this argument";
      end if;
      return (Part'Copy_Sign (Extras.Log1p (4.0 * (A / ((1.0 - A)**2 + X.Im**2))) / 4.0,
        X.Re), Atan2 (X.Im, ((1.0 - A) * (1.0 + A) - X.Im**2) / 2.0) / 2.0);
   end Arctanh;

   function Arccoth (X : Complex) return Complex is
      Result : constant Complex := Inverse_Coth (X);
   begin
      return (if Result.Im < 0.0 then Result + Complex'(0.0, Pi) else Result);
   end Arccoth;

end Ada.Numerics.Generic_Complex_Elementary_Functions;
