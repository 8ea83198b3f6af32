-- OUTPUT:  2147483647 255 254 2 3 3
-- OUTPUT:  1 2 8 31 7
-- OUTPUT: FALSE TRUE BLUE 11
-- OUTPUT:  2.00000E+00-3.00000E+00 2.00000E+00 4
with Ada.Text_IO; use Ada.Text_IO;
procedure Static_Values is
   type Byte is mod 256;
   type Colour is (Red, Green, Blue);
   type Money is delta 0.01 digits 6;
   type Small is range -100 .. 100;
   function Plus (L, R : Integer) return Integer renames "+";

   Big      : constant := 2 ** 200;
   Largest  : constant Integer := Big / 2 ** 169 - 1;
   Greeting : constant String := "hello" & ' ' & "world";

   --  Each of these must be static.
   Rounded : constant := Integer (2.5);
   Renamed : constant := Plus (1, 2);
   Length  : constant := Greeting'Length;
   Sizes   : constant := Boolean'Size * 1000 + Colour'Size;
   Skipped : constant Boolean := False and then 1 / 0 = 1;
   Chosen  : constant Colour := (case Colour'First is when Red => Blue, when others => Colour'Pred (Red));
   type Check is range Boolean'Pos (Skipped) .. Colour'Pos (Chosen);
begin
   Put_Line (Largest'Image & Byte'Image (-1) & Byte'Image (not 1) & Check'Last'Image
             & Integer'Image (Rounded) & Integer'Image (Renamed));
   Put_Line (Integer'Image (Sizes / 1000) & Integer'Image (Sizes mod 1000) & Integer'Image (Small'Size)
             & Integer'Image (Natural'Size) & Integer'Image (Money'Digits + Money'Scale - 1));
   Put_Line (Skipped'Image & " " & Boolean'Image (3 in 1 .. 2 | 3) & " " & Chosen'Image & Integer'Image (Length));
   Put_Line (Float'Image (Float'Floor (2.7)) & Float'Image (Float'Rounding (-2.5))
             & Float'Image (Float'Unbiased_Rounding (2.5)) & Integer'Image (Float'Exponent (8.0)));
end Static_Values;
