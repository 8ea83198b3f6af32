-- OUTPUT:  16675 4 15
with Ada.Text_IO;
with Ada.Unchecked_Conversion;
with System;
procedure Bit_Order is
   type Word is mod 2**16;
   type Header is record
      Version : Integer range 0 .. 15;
      Length  : Integer range 0 .. 4095;
   end record with Bit_Order => System.High_Order_First, Size => 16;
   for Header use record
      Version at 0 range 0 .. 3;
      Length  at 0 range 4 .. 15;
   end record;
   function To_Word is new Ada.Unchecked_Conversion (Header, Word);
   H : constant Header := (4, 16#123#);
begin
   Ada.Text_IO.Put_Line (To_Word (H)'Image & H.Length'First_Bit'Image & H.Length'Last_Bit'Image);
end Bit_Order;
