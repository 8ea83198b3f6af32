-- INPUT: 12 -3.5e1 blue
-- INPUT:
-- INPUT: é€
-- OUTPUT:  12-3.50000E+01BLUE
-- OUTPUT:  0
-- OUTPUT:  2 8364
-- OUTPUT: TRUE
with Ada.Float_Text_IO;
with Ada.Integer_Text_IO;
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Wide_Text_IO;

procedure Standard_Input is
   type Colour is (Red, Blue);
   package Colours is new Enumeration_IO (Colour);

   Whole : Integer;
   Real  : Float;
   Shade : Colour;
begin
   Ada.Integer_Text_IO.Get (Whole);
   Ada.Float_Text_IO.Get (Real);
   Colours.Get (Shade);
   Skip_Line;
   Put_Line (Whole'Image & Real'Image & Shade'Image);
   Put_Line (Get_Line'Length'Image);
   declare
      Line : constant Wide_String := Ada.Wide_Text_IO.Get_Line;
   begin
      Put_Line (Line'Length'Image & Wide_Character'Pos (Line (2))'Image);
   end;
   Put_Line (End_Of_File'Image);
end Standard_Input;
