-- OUTPUT:  127 32767 6 15
-- OUTPUT: -1.000 0.992
-- OUTPUT:  0.30 999.99
with Ada.Text_IO; use Ada.Text_IO;
procedure Scalar_Definitions is
   type Tiny is range -100 .. 100;
   type Byte is range 0 .. 255;
   type Single is digits 4;
   type Double is digits 4 range -1.0E100 .. 1.0E100;
   type Fraction is delta 2.0 ** (-7) range -1.0 .. 1.0;
   type Money is delta 0.01 range 0.0 .. 10.0 with Small => 0.01;
   type Price is delta 0.01 digits 5;
   Coin : constant Money := 0.1;
begin
   Put_Line (Tiny'Base'Last'Image & Byte'Base'Last'Image & Single'Base'Digits'Image & Double'Base'Digits'Image);
   Put_Line (Fraction'First'Image & Fraction'Last'Image);
   Put_Line (Money'Image (3 * Coin) & Price'Last'Image);
end Scalar_Definitions;
