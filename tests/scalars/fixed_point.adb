-- OUTPUT:  2.6 7.9 6.9-5.3
-- OUTPUT:  3.33 26.25 0.67 2.62
-- OUTPUT:  3-2 2.62500E+00 4
-- OUTPUT:  2.250000000 2.625000000 9223372036.854775807
-- OUTPUT: -125.00 1.5
-- OUTPUT: out of range
with Ada.Text_IO; use Ada.Text_IO;
procedure Fixed_Point is
   type Volt is delta 0.125 range -100.0 .. 100.0;
   type Money is delta 0.01 digits 12;
   V : Volt := 2.625;
   M : Money := 10.00;
   D : Duration := 1.5;
begin
   Put_Line (V'Image & Volt'Image (V * 3) & Volt'Image (V * V) & Volt'Image (-V / 0.5));
   Put_Line (Money'Image (M / 3) & Money'Image (M * V) & Money'Image (Money'Round (M / 15.0))
             & Money'Image (Money (V)));
   Put_Line (Integer (V)'Image & Integer (-D)'Image & Float (V)'Image & Integer (M / V)'Image);
   Put_Line (Duration'Image (D * D) & Duration (Float (V))'Image & Duration'Last'Image);
   Put_Line (Money'Value (" -12.5e1 ")'Image & Volt'Value ("2#1.1#")'Image);
   V := V * 50;
exception
   when Constraint_Error => Put_Line ("out of range");
end Fixed_Point;
