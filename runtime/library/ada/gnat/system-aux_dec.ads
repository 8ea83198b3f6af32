--  What DEC's Ada 83 added to System, apart from the VAX's own formats and instructions.

with Ada.Unchecked_Conversion;

package System.Aux_DEC with Pure is

   type Type_Class is
     (Type_Class_Enumeration, Type_Class_Integer, Type_Class_Fixed_Point,
      Type_Class_Floating_Point, Type_Class_Array, Type_Class_Record, Type_Class_Access,
      Type_Class_Task, Type_Class_Address);

   type Largest_Integer is range Min_Int .. Max_Int;
   subtype Short_Address is Address;

   Address_Zero       : constant Address := Null_Address;
   No_Addr            : constant Address := Null_Address;
   Address_Size       : constant := Standard'Address_Size;
   Short_Address_Size : constant := Standard'Address_Size;

   function "+" (Left : Address; Right : Integer) return Address;
   function "+" (Left : Integer; Right : Address) return Address;
   function "-" (Left : Address; Right : Integer) return Address;
   function "-" (Left : Address; Right : Address) return Integer;

   generic
      type Target is private;
   function Fetch_From_Address (A : Address) return Target;

   generic
      type Target is private;
   procedure Assign_To_Address (A : Address; T : Target);

   type Integer_8 is range -(2**7) .. 2**7 - 1;
   type Integer_16 is range -(2**15) .. 2**15 - 1;
   type Integer_32 is range -(2**31) .. 2**31 - 1;
   type Integer_64 is range -(2**63) .. 2**63 - 1;

   type Bit_Array is array (Integer range <>) of Boolean with Pack;

   subtype Bit_Array_8 is Bit_Array (0 .. 7);
   type Unsigned_Byte is range 0 .. 2**8 - 1 with Size => 8;
   type Unsigned_Byte_Array is array (Integer range <>) of Unsigned_Byte;
   function To_Unsigned_Byte is new Ada.Unchecked_Conversion (Bit_Array_8, Unsigned_Byte);
   function To_Bit_Array_8 is new Ada.Unchecked_Conversion (Unsigned_Byte, Bit_Array_8);

   subtype Bit_Array_16 is Bit_Array (0 .. 15);
   type Unsigned_Word is range 0 .. 2**16 - 1 with Size => 16;
   type Unsigned_Word_Array is array (Integer range <>) of Unsigned_Word;
   function To_Unsigned_Word is new Ada.Unchecked_Conversion (Bit_Array_16, Unsigned_Word);
   function To_Bit_Array_16 is new Ada.Unchecked_Conversion (Unsigned_Word, Bit_Array_16);

   subtype Bit_Array_32 is Bit_Array (0 .. 31);
   type Unsigned_Longword is range -(2**31) .. 2**31 - 1;
   type Unsigned_Longword_Array is array (Integer range <>) of Unsigned_Longword;
   function To_Unsigned_Longword is new Ada.Unchecked_Conversion (Bit_Array_32, Unsigned_Longword);
   function To_Bit_Array_32 is new Ada.Unchecked_Conversion (Unsigned_Longword, Bit_Array_32);

   subtype Bit_Array_64 is Bit_Array (0 .. 63);
   type Unsigned_Quadword is record
      L0, L1 : Unsigned_Longword;
   end record;
   type Unsigned_Quadword_Array is array (Integer range <>) of Unsigned_Quadword;
   function To_Unsigned_Quadword is new Ada.Unchecked_Conversion (Bit_Array_64, Unsigned_Quadword);
   function To_Bit_Array_64 is new Ada.Unchecked_Conversion (Unsigned_Quadword, Bit_Array_64);

end System.Aux_DEC;
