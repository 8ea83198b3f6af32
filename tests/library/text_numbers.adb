with Ada.Text_IO; use Ada.Text_IO;
with Ada.Integer_Text_IO; use Ada.Integer_Text_IO;
with Ada.Long_Float_Text_IO; use Ada.Long_Float_Text_IO;

procedure Text_Numbers is
   type Byte is mod 256;
   type Volts is delta 0.125 range -100.0 .. 100.0;
   type Money is delta 0.01 digits 9;
   type Colour is (Red, Light_Blue, 'x');
   package Bytes is new Modular_IO (Byte);
   package Voltages is new Fixed_IO (Volts);
   package Amounts is new Decimal_IO (Money);
   package Colours is new Enumeration_IO (Colour);

   Field : String (1 .. 8);
   Whole : Integer;
   Real  : Long_Float;
   Shade : Colour;
   Last  : Positive;
begin
   Put (42); Put (-255, Width => 9, Base => 16); Bytes.Put (5, 8, 2); New_Line;
   Put (1234.5); Put (9.996, 3, 2, 0); Put (0.125, 2, 2, 0); Put (0.0, 2, 1, 2); Put (-0.004, 3, 2, 0); New_Line;
   Voltages.Put (-2.375, Aft => 4); Amounts.Put (19.99, 4, 1); Amounts.Put (0.05, 2, 2, 2); New_Line;
   Colours.Put (Light_Blue, 12, Lower_Case); Colours.Put ('x'); New_Line;
   Put (Field, 77); Put_Line ("[" & Field & "]");
   Get ("  16#FF#, more", Whole, Last); Put (Whole, 0); Put (Last, 2); New_Line;
   Get (".5e1x", Real, Last); Put (Real, 1, 1, 0); Put (Last, 2); New_Line;
   Colours.Get (" light_BLUE;", Shade, Last); Colours.Put (Shade); New_Line;
   begin
      Get ("1__0", Whole, Last);
   exception
      when Data_Error => Put_Line ("Data_Error");
   end;
   begin
      Get ("five", Whole, Last);
   exception
      when Data_Error => Put_Line ("Data_Error");
   end;
   begin
      Put (Field (1 .. 2), 100);
   exception
      when Layout_Error => Put_Line ("Layout_Error");
   end;
end Text_Numbers;
