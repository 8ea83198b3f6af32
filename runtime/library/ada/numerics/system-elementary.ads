--  The elementary functions in the widest precision, with the checks and exact results of
--  RM A.5.1. Every instance of the generic package shares them.

package System.Elementary with Pure is

   subtype Real is Long_Float;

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

   function Exp (X : Real) return Real with Import, Convention => C, External_Name => "exp";
   function Sin (X : Real) return Real with Import, Convention => C, External_Name => "sin";
   function Cos (X : Real) return Real with Import, Convention => C, External_Name => "cos";
   function Tan (X : Real) return Real with Import, Convention => C, External_Name => "tan";
   function Sinh (X : Real) return Real with Import, Convention => C, External_Name => "sinh";
   function Cosh (X : Real) return Real with Import, Convention => C, External_Name => "cosh";
   function Tanh (X : Real) return Real with Import, Convention => C, External_Name => "tanh";
   function Arcsinh (X : Real) return Real with Import, Convention => C, External_Name => "asinh";
   function Log1p (X : Real) return Real with Import, Convention => C, External_Name => "log1p";
   function Hypot (X, Y : Real) return Real with Import, Convention => C, External_Name => "hypot";

end System.Elementary;
