with System.Elementary;
with System.Extended_Elementary;

package body Ada.Numerics.Generic_Elementary_Functions is
   package Usual renames System.Elementary;
   package Long renames System.Extended_Elementary;
   subtype Own is Float_Type'Base;

   Is_Extended : constant Boolean := Own'Digits > Usual.Real'Digits;

   function Sqrt (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Sqrt (Long.Real (X)))
      else Own (Usual.Sqrt (Usual.Real (X))));

   function Log (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Log (Long.Real (X)))
      else Own (Usual.Log (Usual.Real (X))));

   function Log (X, Base : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Log (Long.Real (X), Long.Real (Base)))
      else Own (Usual.Log (Usual.Real (X), Usual.Real (Base))));

   function Exp (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Exp (Long.Real (X)))
      else Own (Usual.Exp (Usual.Real (X))));

   function "**" (Left, Right : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Power (Long.Real (Left), Long.Real (Right)))
      else Own (Usual.Power (Usual.Real (Left), Usual.Real (Right))));

   function Sin (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Sin (Long.Real (X)))
      else Own (Usual.Sin (Usual.Real (X))));

   function Sin (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Sin (Long.Real (X), Long.Real (Cycle)))
      else Own (Usual.Sin (Usual.Real (X), Usual.Real (Cycle))));

   function Cos (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Cos (Long.Real (X)))
      else Own (Usual.Cos (Usual.Real (X))));

   function Cos (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Cos (Long.Real (X), Long.Real (Cycle)))
      else Own (Usual.Cos (Usual.Real (X), Usual.Real (Cycle))));

   function Tan (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Tan (Long.Real (X)))
      else Own (Usual.Tan (Usual.Real (X))));

   function Tan (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Tan (Long.Real (X), Long.Real (Cycle)))
      else Own (Usual.Tan (Usual.Real (X), Usual.Real (Cycle))));

   function Cot (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Cot (Long.Real (X)))
      else Own (Usual.Cot (Usual.Real (X))));

   function Cot (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Cot (Long.Real (X), Long.Real (Cycle)))
      else Own (Usual.Cot (Usual.Real (X), Usual.Real (Cycle))));

   function Arcsin (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Arcsin (Long.Real (X)))
      else Own (Usual.Arcsin (Usual.Real (X))));

   function Arcsin (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Scaled (Long.Arcsin (Long.Real (X)), Long.Real (Cycle)))
      else Own (Usual.Scaled (Usual.Arcsin (Usual.Real (X)), Usual.Real (Cycle))));

   function Arccos (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Arccos (Long.Real (X)))
      else Own (Usual.Arccos (Usual.Real (X))));

   function Arccos (X, Cycle : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Scaled (Long.Arccos (Long.Real (X)), Long.Real (Cycle)))
      else Own (Usual.Scaled (Usual.Arccos (Usual.Real (X)), Usual.Real (Cycle))));

   function Arctan (Y : Float_Type'Base; X : Float_Type'Base := 1.0) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Arctan (Long.Real (Y), Long.Real (X)))
      else Own (Usual.Arctan (Usual.Real (Y), Usual.Real (X))));

   function Arctan
     (Y : Float_Type'Base; X : Float_Type'Base := 1.0; Cycle : Float_Type'Base)
      return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Scaled (Long.Arctan (Long.Real (Y), Long.Real (X)), Long.Real (Cycle)))
      else Own (Usual.Scaled (Usual.Arctan (Usual.Real (Y), Usual.Real (X)), Usual.Real (Cycle))));

   function Arccot (X : Float_Type'Base; Y : Float_Type'Base := 1.0) return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Arctan (Long.Real (Y), Long.Real (X)))
      else Own (Usual.Arctan (Usual.Real (Y), Usual.Real (X))));

   function Arccot
     (X : Float_Type'Base; Y : Float_Type'Base := 1.0; Cycle : Float_Type'Base)
      return Float_Type'Base is
     (if Is_Extended
      then Own (Long.Scaled (Long.Arctan (Long.Real (Y), Long.Real (X)), Long.Real (Cycle)))
      else Own (Usual.Scaled (Usual.Arctan (Usual.Real (Y), Usual.Real (X)), Usual.Real (Cycle))));

   function Sinh (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Sinh (Long.Real (X)))
      else Own (Usual.Sinh (Usual.Real (X))));

   function Cosh (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Cosh (Long.Real (X)))
      else Own (Usual.Cosh (Usual.Real (X))));

   function Tanh (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Tanh (Long.Real (X)))
      else Own (Usual.Tanh (Usual.Real (X))));

   function Coth (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Coth (Long.Real (X)))
      else Own (Usual.Coth (Usual.Real (X))));

   function Arcsinh (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Arcsinh (Long.Real (X)))
      else Own (Usual.Arcsinh (Usual.Real (X))));

   function Arccosh (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Arccosh (Long.Real (X)))
      else Own (Usual.Arccosh (Usual.Real (X))));

   function Arctanh (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Arctanh (Long.Real (X)))
      else Own (Usual.Arctanh (Usual.Real (X))));

   function Arccoth (X : Float_Type'Base) return Float_Type'Base is
     (if Is_Extended then Own (Long.Arccoth (Long.Real (X)))
      else Own (Usual.Arccoth (Usual.Real (X))));

end Ada.Numerics.Generic_Elementary_Functions;
