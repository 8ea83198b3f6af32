-- OUTPUT: -12345684172839.000000000001000000-0.081000047142003865 1428572.142857142857142857
-- OUTPUT: -12345684172839.00 4999999999999999.99 1.00
-- OUTPUT:  0.000000000000000000 9999995000.00
-- OUTPUT: too great
with Ada.Text_IO; use Ada.Text_IO;
procedure Wide_Decimal is
   type Exact is delta 1.0E-18 digits 38;
   type Cents is delta 0.01 digits 18;
   A : Exact := -12_345_678.000_000_000_000_000_001;
   B : Exact := 1_000_000.5;
   C : Cents := 9_999_999_999_999_999.99;
begin
   Put_Line (Exact'Image (A * B) & Exact'Image (B / A) & Exact'Image (Exact'Round (B / Exact'(0.7))));
   Put_Line (Cents'Image (Cents'Round (A * B)) & Cents'Image (C * Cents'(0.5)) & Cents'Image (C / C));
   Put_Line (Exact'Image (A * 0) & Cents'Image (Cents'Round (C / B)));
   A := Exact (A * B) * Exact (B * B);
exception
   when Constraint_Error => Put_Line ("too great");
end Wide_Decimal;
