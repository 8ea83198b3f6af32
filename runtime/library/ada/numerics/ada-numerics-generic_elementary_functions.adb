with System.Elementary;

package body Ada.Numerics.Generic_Elementary_Functions is
   package Elementary renames System.Elementary;
   subtype Real is Elementary.Real;

   function Sqrt (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Sqrt (Real (X))));

   function Log (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Log (Real (X))));

   function Log (X, Base : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Log (Real (X), Real (Base))));

   function Exp (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Exp (Real (X))));

   function "**" (Left, Right : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Power (Real (Left), Real (Right))));

   function Sin (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Sin (Real (X))));

   function Sin (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Sin (Real (X), Real (Cycle))));

   function Cos (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Cos (Real (X))));

   function Cos (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Cos (Real (X), Real (Cycle))));

   function Tan (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Tan (Real (X))));

   function Tan (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Tan (Real (X), Real (Cycle))));

   function Cot (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Cot (Real (X))));

   function Cot (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Cot (Real (X), Real (Cycle))));

   function Arcsin (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arcsin (Real (X))));

   function Arcsin (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Scaled (Elementary.Arcsin (Real (X)), Real (Cycle))));

   function Arccos (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arccos (Real (X))));

   function Arccos (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Scaled (Elementary.Arccos (Real (X)), Real (Cycle))));

   function Arctan (Y : Float_Type'Base; X : Float_Type'Base := 1.0) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arctan (Real (Y), Real (X))));

   function Arctan
     (Y : Float_Type'Base; X : Float_Type'Base :=
       1.0; Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Scaled (Elementary.Arctan (Real (Y), Real (X)), Real (Cycle))));

   function Arccot (X : Float_Type'Base; Y : Float_Type'Base := 1.0) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arctan (Real (Y), Real (X))));

   function Arccot
     (X : Float_Type'Base; Y : Float_Type'Base :=
       1.0; Cycle : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Scaled (Elementary.Arctan (Real (Y), Real (X)), Real (Cycle))));

   function Sinh (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Sinh (Real (X))));

   function Cosh (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Cosh (Real (X))));

   function Tanh (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Tanh (Real (X))));

   function Coth (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Coth (Real (X))));

   function Arcsinh (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arcsinh (Real (X))));

   function Arccosh (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arccosh (Real (X))));

   function Arctanh (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arctanh (Real (X))));

   function Arccoth (X : Float_Type'Base) return Float_Type'Base is
     (Float_Type'Base (Elementary.Arccoth (Real (X))));

end Ada.Numerics.Generic_Elementary_Functions;
