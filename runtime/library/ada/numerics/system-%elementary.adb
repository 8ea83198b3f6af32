#forms - Extended_
with Ada.Numerics;

package body System.%Elementary is

   Two_Pi : constant := 2.0 * Ada.Numerics.Pi;

   package Libm is
      function Sqrt (X : Real) return Real
        with Import, Convention => C, External_Name => "sqrt{Extended: l}";
      function Log (X : Real) return Real
        with Import, Convention => C, External_Name => "log{Extended: l}";
      function Log2 (X : Real) return Real
        with Import, Convention => C, External_Name => "log2{Extended: l}";
      function Log10 (X : Real) return Real
        with Import, Convention => C, External_Name => "log10{Extended: l}";
      function Pow (X, Y : Real) return Real
        with Import, Convention => C, External_Name => "pow{Extended: l}";
      function Asin (X : Real) return Real
        with Import, Convention => C, External_Name => "asin{Extended: l}";
      function Acos (X : Real) return Real
        with Import, Convention => C, External_Name => "acos{Extended: l}";
      function Atan2 (Y, X : Real) return Real
        with Import, Convention => C, External_Name => "atan2{Extended: l}";
      function Acosh (X : Real) return Real
        with Import, Convention => C, External_Name => "acosh{Extended: l}";
      function Atanh (X : Real) return Real
        with Import, Convention => C, External_Name => "atanh{Extended: l}";
      function Remainder (X, Y : Real) return Real
        with Import, Convention => C, External_Name => "remainder{Extended: l}";
   end Libm;

   procedure Outside_Domain with No_Return is
   begin
      raise Ada.Numerics.Argument_Error with "the argument is outside the function's domain";
   end Outside_Domain;

   procedure At_Pole with No_Return is
   begin
      raise Constraint_Error with "the function is infinite at this argument";
   end At_Pole;

   procedure Check (Outside : Boolean; Pole : Boolean := False) is
   begin
      if Outside then
         Outside_Domain;
      elsif Pole then
         At_Pole;
      end if;
   end Check;

   function Sqrt (X : Real) return Real is
   begin
      if X < 0.0 then
         Outside_Domain;
      end if;
      return Libm.Sqrt (X);
   end Sqrt;

   function Log (X : Real) return Real is
   begin
      Check (Outside => X < 0.0, Pole => X = 0.0);
      return Libm.Log (X);
   end Log;

   function Log (X, Base : Real) return Real is
   begin
      Check (Outside => X < 0.0 or Base <= 0.0 or Base = 1.0, Pole => X = 0.0);
      return (if Base = 10.0 then Libm.Log10 (X) else Libm.Log2 (X) / Libm.Log2 (Base));
   end Log;

   function Power (Left, Right : Real) return Real is
   begin
      Check (Outside => Left < 0.0 or (Left = 0.0 and Right = 0.0), Pole => Left = 0.0
        and Right < 0.0);
      return Libm.Pow (Left, Right);
   end Power;

   --  The angle is reduced exactly, to within an eighth of a cycle of an axis, so that the results
   --  on the axes are exact.
   procedure Sin_Cos (X, Cycle : Real; Sine, Cosine : out Real) is
      Turn, Rest : Real;
   begin
      Check (Outside => Cycle <= 0.0);
      Turn := Libm.Remainder (X, Cycle);
      Rest := Libm.Remainder (Turn, Cycle / 4.0);
      declare
         S : constant Real := Sin (Rest / Cycle * Two_Pi);
         C : constant Real := Cos (Rest / Cycle * Two_Pi);
      begin
         case Integer ((Turn - Rest) / Cycle * 4.0) is
            when 0      => Sine := S;       Cosine := C;
            when 1      => Sine := C;       Cosine := 0.0 - S;
            when -1     => Sine := -C;      Cosine := S + 0.0;
            when others => Sine := 0.0 - S; Cosine := -C;
         end case;
      end;
   end Sin_Cos;

   function Sin (X, Cycle : Real) return Real is
      Sine, Cosine : Real;
   begin
      Sin_Cos (X, Cycle, Sine, Cosine);
      return Sine;
   end Sin;

   function Cos (X, Cycle : Real) return Real is
      Sine, Cosine : Real;
   begin
      Sin_Cos (X, Cycle, Sine, Cosine);
      return Cosine;
   end Cos;

   function Ratio (Numerator, Denominator : Real) return Real is
   begin
      Check (Outside => False, Pole => Denominator = 0.0);
      return Numerator / Denominator;
   end Ratio;

   function Tan (X, Cycle : Real) return Real is (Ratio (Sin (X, Cycle), Cos (X, Cycle)));
   function Cot (X : Real) return Real is (Ratio (1.0, Tan (X)));
   function Cot (X, Cycle : Real) return Real is (Ratio (Cos (X, Cycle), Sin (X, Cycle)));
   function Coth (X : Real) return Real is (Ratio (1.0, Tanh (X)));

   function Arcsin (X : Real) return Real is
   begin
      Check (Outside => abs X > 1.0);
      return Libm.Asin (X);
   end Arcsin;

   function Arccos (X : Real) return Real is
   begin
      Check (Outside => abs X > 1.0);
      return Libm.Acos (X);
   end Arccos;

   function Arctan (Y, X : Real) return Real is
   begin
      Check (Outside => X = 0.0 and Y = 0.0);
      return Libm.Atan2 (Y, X);
   end Arctan;

   function Scaled (Angle, Cycle : Real) return Real is
   begin
      Check (Outside => Cycle <= 0.0);
      return Angle / Two_Pi * Cycle;
   end Scaled;

   function Arccosh (X : Real) return Real is
   begin
      Check (Outside => X < 1.0);
      return Libm.Acosh (X);
   end Arccosh;

   function Arctanh (X : Real) return Real is
   begin
      Check (Outside => abs X > 1.0, Pole => abs X = 1.0);
      return Libm.Atanh (X);
   end Arctanh;

   function Arccoth (X : Real) return Real is
      Magnitude : Real;
   begin
      Check (Outside => abs X < 1.0, Pole => abs X = 1.0);
      Magnitude := Log1p (2.0 / (abs X - 1.0)) / 2.0;
      return (if X < 0.0 then -Magnitude else Magnitude);
   end Arccoth;

end System.%Elementary;
