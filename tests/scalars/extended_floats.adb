-- OUTPUT:  3.33333333333333333E-01-3.33333333333333333E+3999 1.18973149535723177E+4932
-- OUTPUT:  128 64 18
-- OUTPUT: TRUEFALSETRUETRUE
-- OUTPUT:  9223372036854775806-3 3.33333E-01 1234567890123456.50
-- OUTPUT: -3.00000000000000000E+00 4 3.33333333333333333E-01 1.33333333333333333E+00
-- OUTPUT: 1.41421356237309505 3.14159265358979324
-- OUTPUT:  1.23456789012345678E+00-5.00000000000000000E-01
-- OUTPUT:  128 191 3.00000000000000000E+00 5.00000000000000000E+00
-- OUTPUT: out of range
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Numerics.Generic_Elementary_Functions;
with Ada.Numerics.Long_Long_Complex_Types;
with Ada.Unchecked_Conversion;
with Interfaces.C;
procedure Extended_Floats is
   type Real is digits 18;
   subtype Unit is Real range 0.0 .. 1.0;
   type Money is delta 0.01 digits 18;
   type Bytes is array (1 .. 16) of Interfaces.Unsigned_8;
   package IO is new Float_IO (Real);
   package Math is new Ada.Numerics.Generic_Elementary_Functions (Real);
   function Raw is new Ada.Unchecked_Conversion (Real, Bytes);
   function Cube_Root (X : Interfaces.C.long_double) return Interfaces.C.long_double
     with Import, Convention => C, External_Name => "cbrtl";

   function Id (X : Real) return Real is (X);

   Third : constant Real := Id (1.0) / 3.0;
   Tiny  : constant Real := Id (2.0)**(-63);
   Zero  : constant Real := Id (0.0);
   Whole : Long_Long_Integer := Long_Long_Integer'Last;
   Part  : Unit := 0.5;
begin
   Put_Line (Third'Image & Real'Image (-Third * 1.0E4000) & Real'Last'Image);
   Put_Line (Real'Size'Image & Real'Machine_Mantissa'Image & Long_Long_Float'Digits'Image);
   Put_Line (Boolean'Image (1.0 + Tiny > 1.0) & Boolean'Image (1.0 + Tiny / 2.0 > 1.0)
             & Boolean'Image (Zero = -Zero) & Boolean'Image (Real'Succ (Id (1.0)) = 1.0 + Tiny));
   Put_Line (Long_Long_Integer (Real (Whole) - 1.0)'Image & Integer (Id (-2.5))'Image
             & Float (Third)'Image & Money (Id (1234567890123456.5))'Image);
   Put_Line (Real'Floor (Id (-2.5))'Image & Real'Exponent (Id (8.0))'Image
             & Real'Max (Third, Tiny)'Image & Real'Scaling (Third, 2)'Image);
   IO.Put (Math.Sqrt (2.0), Fore => 1, Aft => 17, Exp => 0);
   IO.Put (4.0 * Math.Arctan (1.0), Fore => 2, Aft => 17, Exp => 0);
   New_Line;
   Put_Line (Real'Value ("1.23456789012345678")'Image & Real'Value ("-16#0.8#")'Image);
   Put_Line (Raw (Id (-1.0)) (8)'Image & Raw (Id (-1.0)) (10)'Image & Cube_Root (27.0)'Image
             & Ada.Numerics.Long_Long_Complex_Types.Modulus ((3.0, 4.0))'Image);
   Part := Part + 0.5 + Tiny;
exception
   when Constraint_Error =>
      Put_Line ("out of range");
end Extended_Floats;
