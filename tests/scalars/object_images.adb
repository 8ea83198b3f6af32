-- OUTPUT:  3.33333333E-01 3.33E-01 3.33333333E-01 1.25E+01
-- OUTPUT:  170141183460469231731687303715884105727-1180591620717411303424
-- OUTPUT:  1.00000E+00 1.00000E+00 2.00000E+00 2.00000E+00 5.00000E+00
with Ada.Text_IO; use Ada.Text_IO;
with System;
procedure Object_Images is
   type Real is digits 9;
   subtype Rough is Float digits 3;
   type Reading is record
      Level : Rough := 12.5;
   end record;
   function Part return Real is (1.0 / 3.0);
   function Ratio (A, B : Float) return Float is (A / B);
   Third   : Real := 1.0 / 3.0;
   Coarse  : Rough := 1.0 / 3.0;
   Sensor  : Reading;
   Huge    : constant := -2 ** 70;
   Missing : constant Float := Ratio (0.0, 0.0);
   Values  : constant array (1 .. 3) of Float := (5.0, Missing, 4.0);
begin
   Put_Line (Third'Image & Coarse'Image & Part'Image & Sensor.Level'Image);
   Put_Line (System.Max_Int'Image & Huge'Image);
   Put_Line
     (Float'Max (Missing, 1.0)'Image & Float'Max (1.0, Missing)'Image & Float'Min (2.0, Missing)'Image
      & Float'Min (Missing, 2.0)'Image & Float'Image (Values'Reduce (Float'Max, 0.0)));
end Object_Images;
