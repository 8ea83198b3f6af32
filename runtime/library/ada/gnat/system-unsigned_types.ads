--  A modular type of the size of each predefined integer type.

package System.Unsigned_Types with Pure is

   type Short_Short_Unsigned is mod 2**Short_Short_Integer'Size;
   type Short_Unsigned is mod 2**Short_Integer'Size;
   type Unsigned is mod 2**Integer'Size;
   type Long_Unsigned is mod 2**Long_Integer'Size;
   type Long_Long_Unsigned is mod 2**Long_Long_Integer'Size;
   type Long_Long_Long_Unsigned is mod 2**Long_Long_Long_Integer'Size;

   type Packed_Byte is mod 2**8;
   type Packed_Bytes1 is array (Natural range <>) of aliased Packed_Byte;
   type Packed_Bytes2 is new Packed_Bytes1 with Alignment => 2;
   type Packed_Bytes4 is new Packed_Bytes1 with Alignment => 4;

   type Bits_1 is mod 2**1;
   type Bits_2 is mod 2**2;
   type Bits_4 is mod 2**4;

   pragma Provide_Shift_Operators (Short_Short_Unsigned);
   pragma Provide_Shift_Operators (Short_Unsigned);
   pragma Provide_Shift_Operators (Unsigned);
   pragma Provide_Shift_Operators (Long_Unsigned);
   pragma Provide_Shift_Operators (Long_Long_Unsigned);
   pragma Provide_Shift_Operators (Long_Long_Long_Unsigned);

end System.Unsigned_Types;
