--  What the complex and array packages need beyond the elementary functions.

with System.Elementary;
with System.Extended_Elementary;

generic
   type Real is digits <>;
package System.Generic_Extras with Pure is

   function Hypot (X, Y : Real) return Real is
     (if Real'Digits > Long_Float'Digits
      then Real (Extended_Elementary.Hypot (Long_Long_Float (X), Long_Long_Float (Y)))
      else Real (Elementary.Hypot (Long_Float (X), Long_Float (Y))));

   --  Log (1.0 + X), which is accurate for a small X too.
   function Log1p (X : Real) return Real is
     (if Real'Digits > Long_Float'Digits
      then Real (Extended_Elementary.Log1p (Long_Long_Float (X)))
      else Real (Elementary.Log1p (Long_Float (X))));

end System.Generic_Extras;
