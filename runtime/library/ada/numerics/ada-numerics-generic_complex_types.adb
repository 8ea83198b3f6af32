with Ada.Numerics.Generic_Elementary_Functions;
with System.Generic_Extras;

package body Ada.Numerics.Generic_Complex_Types is
   package Math is new Generic_Elementary_Functions (Real'Base);
   package Extras is new System.Generic_Extras (Real'Base);
   subtype Part is Real'Base;

   function Re (X : Complex) return Real'Base is (X.Re);
   function Im (X : Complex) return Real'Base is (X.Im);
   function Im (X : Imaginary) return Real'Base is (Part (X));

   procedure Set_Re (X : in out Complex; Re : Real'Base) is
   begin
      X.Re := Re;
   end Set_Re;

   procedure Set_Im (X : in out Complex; Im : Real'Base) is
   begin
      X.Im := Im;
   end Set_Im;

   procedure Set_Im (X : out Imaginary; Im : Real'Base) is
   begin
      X := Imaginary (Im);
   end Set_Im;

   function Compose_From_Cartesian (Re, Im : Real'Base) return Complex is (Re, Im);
   function Compose_From_Cartesian (Re : Real'Base) return Complex is (Re, 0.0);
   function Compose_From_Cartesian (Im : Imaginary) return Complex is (0.0, Part (Im));

   function Modulus (X : Complex) return Real'Base is (Extras.Hypot (X.Re, X.Im));

   function Argument (X : Complex) return Real'Base is
     (if X.Re = 0.0 and X.Im = 0.0 then X.Im else Math.Arctan (X.Im, X.Re));

   function Argument (X : Complex; Cycle : Real'Base) return Real'Base is
     (Math.Arctan (X.Im, (if X.Re = 0.0 and X.Im = 0.0 then 1.0 else X.Re), Cycle));

   function Compose_From_Polar (Modulus, Argument : Real'Base) return Complex is
     (Modulus * Math.Cos (Argument), Modulus * Math.Sin (Argument));

   function Compose_From_Polar (Modulus, Argument, Cycle : Real'Base) return Complex is
     (Modulus * Math.Cos (Argument, Cycle), Modulus * Math.Sin (Argument, Cycle));

   function "+" (Right : Complex) return Complex is (Right);
   function "-" (Right : Complex) return Complex is (-Right.Re, -Right.Im);
   function Conjugate (X : Complex) return Complex is (X.Re, -X.Im);
   function "+" (Left, Right : Complex) return Complex is (Left.Re + Right.Re, Left.Im + Right.Im);
   function "-" (Left, Right : Complex) return Complex is (Left.Re - Right.Re, Left.Im - Right.Im);

   --  A * B + C * D. If a product overflows, the sum is tried again at a smaller scale.
   function Dot (A, B, C, D : Part) return Part is
      Two : constant Part := 2.0;
      Sum : constant Part := A * B + C * D;
   begin
      return (if abs Sum <= Part'Last then Sum
              else Two * (Two * ((A / Two) * (B / Two) + (C / Two) * (D / Two))));
   end Dot;

   function "*" (Left, Right : Complex) return Complex is
     (Dot (Left.Re, Right.Re, -Left.Im, Right.Im), Dot (Left.Re, Right.Im, Left.Im, Right.Re));

   --  Scaling by a power of two is exact, and keeps the squares in range.
   function "/" (Left, Right : Complex) return Complex is
      Power : constant Integer := Part'Exponent (Part'Max (abs Right.Re, abs Right.Im)) + 1;
      C     : constant Part := Part'Scaling (Right.Re, -Power);
      D     : constant Part := Part'Scaling (Right.Im, -Power);
      Norm  : constant Part := 16.0 * (C * C + D * D);
   begin
      if Norm = 0.0 then
         raise Constraint_Error with "division by zero";
      end if;
      return (Part'Scaling ((Left.Re * C + Left.Im * D) / Norm, 4 - Power),
        Part'Scaling ((Left.Im * C - Left.Re * D) / Norm, 4 - Power));
   end "/";

   function "**" (Left : Complex; Right : Integer) return Complex is
      Half : Complex;
   begin
      if Right in -1 .. 1 then
         return (case Right is when 0 => (1.0, 0.0), when 1 => Left,
           when others => Part'(1.0) / Left);
      end if;
      Half := Left**(Right / 2);
      return (if Right rem 2 = 0 then Half * Half else Half * Half * Left**(Right rem 2));
   end "**";

   function "+" (Right : Imaginary) return Imaginary is (Right);
   function "-" (Right : Imaginary) return Imaginary is (Imaginary (-Part (Right)));
   function "abs" (Right : Imaginary) return Real'Base is (abs Part (Right));

   function "+" (Left, Right : Imaginary) return Imaginary is
     (Imaginary (Part (Left) + Part (Right)));

   function "-" (Left, Right : Imaginary) return Imaginary is
     (Imaginary (Part (Left) - Part (Right)));

   function "*" (Left, Right : Imaginary) return Real'Base is (-(Part (Left) * Part (Right)));
   function "/" (Left, Right : Imaginary) return Real'Base is (Part (Left) / Part (Right));

   function "**" (Left : Imaginary; Right : Integer) return Complex is
      Size : constant Part := Part (Left)**Right;
   begin
      return (case Right mod 4 is when 0 => (Size, 0.0), when 1 => (0.0, Size),
        when 2 => (-Size, 0.0), when others => (0.0, -Size));
   end "**";

   function "<" (Left, Right : Imaginary) return Boolean is (Part (Left) < Part (Right));
   function "<=" (Left, Right : Imaginary) return Boolean is (Part (Left) <= Part (Right));
   function ">" (Left, Right : Imaginary) return Boolean is (Part (Left) > Part (Right));
   function ">=" (Left, Right : Imaginary) return Boolean is (Part (Left) >= Part (Right));
   function "+" (Left : Complex; Right : Real'Base) return Complex is (Left.Re + Right, Left.Im);
   function "-" (Left : Complex; Right : Real'Base) return Complex is (Left.Re - Right, Left.Im);

   function "*" (Left : Complex; Right : Real'Base) return Complex is
     (Left.Re * Right, Left.Im * Right);

   function "/" (Left : Complex; Right : Real'Base) return Complex is
     (Left.Re / Right, Left.Im / Right);

   function "+" (Left : Real'Base; Right : Complex) return Complex is (Left + Right.Re, Right.Im);
   function "-" (Left : Real'Base; Right : Complex) return Complex is (Left - Right.Re, -Right.Im);

   function "*" (Left : Real'Base; Right : Complex) return Complex is
     (Left * Right.Re, Left * Right.Im);

   function "/" (Left : Real'Base; Right : Complex) return Complex is (Complex'(Left, 0.0) / Right);

   function "+" (Left : Complex; Right : Imaginary) return Complex is
     (Left.Re, Left.Im + Part (Right));

   function "-" (Left : Complex; Right : Imaginary) return Complex is
     (Left.Re, Left.Im - Part (Right));

   function "*" (Left : Complex; Right : Imaginary) return Complex is
     (-(Left.Im * Part (Right)), Left.Re * Part (Right));

   function "/" (Left : Complex; Right : Imaginary) return Complex is
     (Left.Im / Part (Right), -(Left.Re / Part (Right)));

   function "+" (Left : Imaginary; Right : Complex) return Complex is
     (Right.Re, Part (Left) + Right.Im);

   function "-" (Left : Imaginary; Right : Complex) return Complex is
     (-Right.Re, Part (Left) - Right.Im);

   function "*" (Left : Imaginary; Right : Complex) return Complex is
     (-(Part (Left) * Right.Im), Part (Left) * Right.Re);

   function "/" (Left : Imaginary; Right : Complex) return Complex is
     (Complex'(0.0, Part (Left)) / Right);

   function "+" (Left : Imaginary; Right : Real'Base) return Complex is (Right, Part (Left));
   function "-" (Left : Imaginary; Right : Real'Base) return Complex is (-Right, Part (Left));

   function "*" (Left : Imaginary; Right : Real'Base) return Imaginary is
     (Imaginary (Part (Left) * Right));

   function "/" (Left : Imaginary; Right : Real'Base) return Imaginary is
     (Imaginary (Part (Left) / Right));

   function "+" (Left : Real'Base; Right : Imaginary) return Complex is (Left, Part (Right));
   function "-" (Left : Real'Base; Right : Imaginary) return Complex is (Left, -Part (Right));

   function "*" (Left : Real'Base; Right : Imaginary) return Imaginary is
     (Imaginary (Left * Part (Right)));

   function "/" (Left : Real'Base; Right : Imaginary) return Imaginary is
     (Imaginary (-(Left / Part (Right))));

end Ada.Numerics.Generic_Complex_Types;
