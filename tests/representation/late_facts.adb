-- OUTPUT:  25.5 8 25.5 8
-- OUTPUT:  8 24
with Ada.Text_IO; use Ada.Text_IO;
procedure Late_Facts is
   type Volts is delta 0.1 range 0.0 .. 25.5 with Size => 8, Small => 0.1;
   type Amperes is delta 0.1 range 0.0 .. 25.5;
   for Amperes'Size use 8;
   for Amperes'Small use 0.1;

   generic
      Width : Positive;
   package Fields is
      type Bits is array (1 .. Width) of Boolean with Pack;
      subtype Index is Integer range 0 .. Width - 1;
      type Halves is array (Index) of Boolean with Pack;
      subtype Name is String (1 .. Width);
      type Sized (Length : Natural) is record
         Text : String (1 .. Length);
      end record;
      subtype Full is Sized (Width);
   end Fields;
   package Nibbles is new Fields (4);
   package Pairs is new Fields (2);
   type Register is record
      Low  : Nibbles.Bits;
      High : Nibbles.Halves;
   end record;
   for Register use record
      Low  at 0 range 0 .. 3;
      High at 0 range 4 .. 7;
   end record;
   type Label is record
      Code : Character;
      Text : Pairs.Name;
   end record;
   for Label use record
      Code at 0 range 0 .. 7;
      Text at 1 range 0 .. 15;
   end record;
   type Box is record
      Item : Nibbles.Full;
   end record;
   for Box use record
      Item at 0 range 0 .. 63;
   end record;
begin
   Put_Line (Volts'Last'Image & Volts'Size'Image & Amperes'Last'Image & Amperes'Size'Image);
   Put_Line (Register'Size'Image & Label'Size'Image);
end Late_Facts;
