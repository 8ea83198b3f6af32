#forms - Extended_
--  The elementary functions in {Extended: extended}{not Extended: double} precision, with the checks and exact results of
--  RM A.5.1. The instances of the generic package share them.

package System.%Elementary with Pure is

   subtype Real is {Extended: Long_}Long_Float;

   function Sqrt (X : Real) return Real;
   function Log (X : Real) return Real;
   function Log (X, Base : Real) return Real;
   function Power (Left, Right : Real) return Real;

   function Sin (X, Cycle : Real) return Real;
   function Cos (X, Cycle : Real) return Real;
   function Tan (X, Cycle : Real) return Real;
   function Cot (X : Real) return Real;
   function Cot (X, Cycle : Real) return Real;

   function Arcsin (X : Real) return Real;
   function Arccos (X : Real) return Real;
   function Arctan (Y, X : Real) return Real;

   --  An angle in radians as a part of Cycle.
   function Scaled (Angle, Cycle : Real) return Real;

   function Coth (X : Real) return Real;
   function Arccosh (X : Real) return Real;
   function Arctanh (X : Real) return Real;
   function Arccoth (X : Real) return Real;

   function Exp (X : Real) return Real
     with Import, Convention => C, External_Name => "exp{Extended: l}";
   function Sin (X : Real) return Real
     with Import, Convention => C, External_Name => "sin{Extended: l}";
   function Cos (X : Real) return Real
     with Import, Convention => C, External_Name => "cos{Extended: l}";
   function Tan (X : Real) return Real
     with Import, Convention => C, External_Name => "tan{Extended: l}";
   function Sinh (X : Real) return Real
     with Import, Convention => C, External_Name => "sinh{Extended: l}";
   function Cosh (X : Real) return Real
     with Import, Convention => C, External_Name => "cosh{Extended: l}";
   function Tanh (X : Real) return Real
     with Import, Convention => C, External_Name => "tanh{Extended: l}";
   function Arcsinh (X : Real) return Real
     with Import, Convention => C, External_Name => "asinh{Extended: l}";
   function Log1p (X : Real) return Real
     with Import, Convention => C, External_Name => "log1p{Extended: l}";
   function Hypot (X, Y : Real) return Real
     with Import, Convention => C, External_Name => "hypot{Extended: l}";

end System.%Elementary;
