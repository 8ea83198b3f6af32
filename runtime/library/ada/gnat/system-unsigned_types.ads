--  A modular type of the size of each predefined integer type.

package System.Unsigned_Types with Pure is

   type Short_Short_Unsigned is mod 2**Short_Short_Integer'Size;
   type Short_Unsigned is mod 2**Short_Integer'Size;
   type Unsigned is mod 2**Integer'Size;
   type Long_Unsigned is mod 2**Long_Integer'Size;
   type Long_Long_Unsigned is mod 2**Long_Long_Integer'Size;

   pragma Provide_Shift_Operators (Short_Short_Unsigned);
   pragma Provide_Shift_Operators (Short_Unsigned);
   pragma Provide_Shift_Operators (Unsigned);
   pragma Provide_Shift_Operators (Long_Unsigned);
   pragma Provide_Shift_Operators (Long_Long_Unsigned);

end System.Unsigned_Types;
