-- OUTPUT: RED 0
-- OUTPUT: DARK_GREEN 1
-- OUTPUT: 'x' 2
-- OUTPUT: LF'A'DEL
-- OUTPUT:  1.23457E+03-8.00000000000000E+00 4 10
-- OUTPUT: -2147483648
-- OUTPUT:  4080
-- OUTPUT: bad: 2147483648
-- OUTPUT: bad: 1__0
-- OUTPUT: bad: 1.0
-- OUTPUT: bad: 1e-0
-- OUTPUT:  11 6.02816E-01 1.15200E+03 2.34568E+02 2.00000E+00
with Ada.Text_IO; use Ada.Text_IO;
procedure Images is
   type Color is (Red, Dark_Green, 'x');
   function Id (X : Integer) return Integer is (X);
   subtype Few is Integer range Id (-120) .. Id (9);
   subtype Hue is Color range Color'Val (Id (0)) .. Dark_Green;
   procedure Parse (Text : String) is
   begin
      Put_Line (Integer'Value (Text)'Image);
   exception
      when Constraint_Error => Put_Line ("bad: " & Text);
   end Parse;
   F : Float := 1234.5678;
begin
   for C in Color loop
      Put_Line (C'Image & Color'Pos (Color'Value (" " & C'Image))'Image);
   end loop;
   Put_Line (Character'Val (Id (10))'Image & Character'Val (Id (65))'Image & Character'Value ("del")'Image);
   Put_Line (F'Image & Long_Float'Image (-Long_Float'Value ("16#0.8#E1")) & Few'Width'Image & Hue'Width'Image);
   Parse (" -2147483648 ");
   Parse ("16#F_F#e1");
   Parse ("2147483648");
   Parse ("1__0");
   Parse ("1.0");
   Parse ("1e-0");
   Put_Line (Float'Exponent (F)'Image & Float'Fraction (F)'Image & Float'Leading_Part (F, 4)'Image
             & Float'Remainder (F, 1000.0)'Image & Float'Unbiased_Rounding (Float (Id (5)) / 2.0)'Image);
end Images;
