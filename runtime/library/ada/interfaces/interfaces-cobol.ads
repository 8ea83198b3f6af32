--  RM B.4.

package Interfaces.COBOL with Preelaborate is

   type Floating is new Float;
   type Long_Floating is new Long_Float;

   type Binary is new Integer;
   type Long_Binary is new Long_Long_Integer;

   Max_Digits_Binary      : constant := 9;
   Max_Digits_Long_Binary : constant := 18;

   type Decimal_Element is mod 16;
   type Packed_Decimal is array (Positive range <>) of Decimal_Element with Pack;

   type COBOL_Character is new Character;

   Ada_To_COBOL : array (Character) of COBOL_Character :=
     (for Each in Character => COBOL_Character (Each));
   COBOL_To_Ada : array (COBOL_Character) of Character :=
     (for Each in COBOL_Character => Character (Each));

   type Alphanumeric is array (Positive range <>) of COBOL_Character;
   type Numeric is array (Positive range <>) of COBOL_Character;

   procedure To_COBOL (Item : String; Target : out Alphanumeric; Last : out Natural);
   procedure To_Ada (Item : Alphanumeric; Target : out String; Last : out Natural);
   function To_COBOL (Item : String) return Alphanumeric;
   function To_Ada (Item : Alphanumeric) return String;

   type Display_Format is private;

   Unsigned             : constant Display_Format;
   Leading_Separate     : constant Display_Format;
   Trailing_Separate    : constant Display_Format;
   Leading_Nonseparate  : constant Display_Format;
   Trailing_Nonseparate : constant Display_Format;

   type Binary_Format is private;

   High_Order_First : constant Binary_Format;
   Low_Order_First  : constant Binary_Format;
   Native_Binary    : constant Binary_Format;

   type Packed_Format is private;

   Packed_Unsigned : constant Packed_Format;
   Packed_Signed   : constant Packed_Format;

   type Byte is mod 2**8;
   type Byte_Array is array (Positive range <>) of Byte;

   Conversion_Error : exception;

   generic
      type Num is delta <> digits <>;
   package Decimal_Conversions is
      function Valid (Item : Numeric; Format : Display_Format) return Boolean;
      function To_Decimal (Item : Numeric; Format : Display_Format) return Num;
      function Length (Format : Display_Format) return Natural;
      function To_Display (Item : Num; Format : Display_Format) return Numeric;

      function Valid (Item : Packed_Decimal; Format : Packed_Format) return Boolean;
      function To_Decimal (Item : Packed_Decimal; Format : Packed_Format) return Num;
      function Length (Format : Packed_Format) return Natural;
      function To_Packed (Item : Num; Format : Packed_Format) return Packed_Decimal;

      function Valid (Item : Byte_Array; Format : Binary_Format) return Boolean;
      function To_Decimal (Item : Byte_Array; Format : Binary_Format) return Num;
      function Length (Format : Binary_Format) return Natural;
      function To_Binary (Item : Num; Format : Binary_Format) return Byte_Array;

      function To_Decimal (Item : Binary) return Num;
      function To_Decimal (Item : Long_Binary) return Num;
      function To_Binary (Item : Num) return Binary;
      function To_Long_Binary (Item : Num) return Long_Binary;
   end Decimal_Conversions;

private
   type Sign_Kind is (None, Apart, Shared);

   type Display_Format is record
      Sign    : Sign_Kind;
      Leading : Boolean;
   end record;

   Unsigned             : constant Display_Format := (None, False);
   Leading_Separate     : constant Display_Format := (Apart, True);
   Trailing_Separate    : constant Display_Format := (Apart, False);
   Leading_Nonseparate  : constant Display_Format := (Shared, True);
   Trailing_Nonseparate : constant Display_Format := (Shared, False);

   type Binary_Format is (Big_Endian, Little_Endian);

   High_Order_First : constant Binary_Format := Big_Endian;
   Low_Order_First  : constant Binary_Format := Little_Endian;
   Native_Binary    : constant Binary_Format := Little_Endian;

   type Packed_Format is (Without_Sign, With_Sign);

   Packed_Unsigned : constant Packed_Format := Without_Sign;
   Packed_Signed   : constant Packed_Format := With_Sign;
end Interfaces.COBOL;
