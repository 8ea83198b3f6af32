-- OUTPUT:  246 70 129 255 255 255 254 63 192 0 0 1 44 1 2 3 4
-- OUTPUT:  242 70 129 255 255 255 252 63 192 0 0 1 44 2 2 4 4
-- OUTPUT: -4 4660 1-4 1.50000E+00
-- OUTPUT: STOP 1028 TRUE
-- OUTPUT:  0 1 0 2
-- OUTPUT:  0 3 0 4
-- OUTPUT:  2 HIGH_ORDER_FIRST
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Conversion;
with Interfaces; use Interfaces;
with System; use System;

procedure Storage_Order is
   type Bytes is array (Positive range <>) of Unsigned_8;
   type Small is range -16 .. 15;
   type Wide is mod 2**13;
   type Kind is (Data, Ack, Stop);
   for Kind use (1, 2, 300);

   type Words is array (1 .. 2) of Unsigned_16 with Scalar_Storage_Order => High_Order_First;
   type Native_Words is array (1 .. 2) of Unsigned_16;

   type Header is record
      Flag    : Boolean := True;
      Step    : Small := -3;
      Offset  : Wide := 16#1234#;
      Rest    : Small := 1;
      Length  : Integer_32 := -2;
      Scale   : Float := 1.5;
      What    : Kind := Stop;
      Ports   : Words := (16#0102#, 16#0304#);
   end record
     with Bit_Order => High_Order_First, Scalar_Storage_Order => High_Order_First, Size => 136;
   for Header use record
      Flag   at 0 range 0 .. 0;
      Step   at 0 range 1 .. 5;
      Offset at 0 range 6 .. 18;
      Rest   at 2 range 3 .. 7;
      Length at 3 range 0 .. 31;
      Scale  at 7 range 0 .. 31;
      What   at 11 range 0 .. 15;
      Ports  at 13 range 0 .. 31;
   end record;

   type Pair is record
      Left, Right : Unsigned_16;
   end record;
   type Big_Pair is new Pair
     with Bit_Order => High_Order_First, Scalar_Storage_Order => High_Order_First;

   subtype Header_Bytes is Bytes (1 .. 17);
   subtype Four is Bytes (1 .. 4);
   function Raw is new Ada.Unchecked_Conversion (Header, Header_Bytes);
   function Raw is new Ada.Unchecked_Conversion (Big_Pair, Four);
   function Cooked is new Ada.Unchecked_Conversion (Header_Bytes, Header);

   procedure Show (Item : Bytes) is
   begin
      for Byte of Item loop
         Put (Byte'Image);
      end loop;
      New_Line;
   end Show;

   procedure Double (Item : in out Integer_32) is
   begin
      Item := Item * 2;
   end Double;

   H     : Header;
   Fixed : constant Big_Pair := (1, 2);
   Own   : constant Pair := (3, 4);
begin
   Show (Raw (H));
   Double (H.Length);
   H.Step := H.Step - 1;
   for Port of H.Ports loop
      Port := Port + 256;
   end loop;
   H := Cooked (Raw (H));
   Show (Raw (H));
   Put_Line (H.Step'Image & H.Offset'Image & H.Rest'Image & H.Length'Image & H.Scale'Image);
   Put_Line (H.What'Image & Native_Words (H.Ports) (2)'Image & " " & H.What'Valid'Image);
   Show (Raw (Fixed));
   Show (Raw (Big_Pair (Own)));
   Put_Line (Pair (Fixed).Right'Image & " " & Words'Scalar_Storage_Order'Image);
end Storage_Order;
