-- OUTPUT: (SIZE =>  2, NAME => "a""", VALUES => [ 1, -2], NEXT => NULL, PRICE => $5)
-- OUTPUT: $7
with Ada.Strings.Text_Buffers;
with Ada.Text_IO; use Ada.Text_IO;
procedure Images is
   package Money is
      type Dollars is range 0 .. 9 with Put_Image => Show;
      procedure Show (Buffer : in out Ada.Strings.Text_Buffers.Root_Buffer_Type'Class; X : Dollars);
   end Money;
   package body Money is
      procedure Show (Buffer : in out Ada.Strings.Text_Buffers.Root_Buffer_Type'Class; X : Dollars) is
      begin
         Buffer.Put ('$' & Character'Val (Character'Pos ('0') + Integer (X)));
      end Show;
   end Money;
   type Numbers is array (Positive range <>) of Integer;
   type Item (Size : Natural) is record
      Name   : String (1 .. Size);
      Values : Numbers (1 .. Size);
      Next   : access Integer;
      Price  : Money.Dollars;
   end record;
   X : constant Item := (2, "a""", (1, -2), null, 5);
begin
   Put_Line (X'Image);
   Put_Line (Money.Dollars'Image (7));
end Images;
