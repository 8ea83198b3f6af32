with Ada.Unchecked_Conversion;

package body System.Address_To_Access_Conversions is

   function Convert is new Ada.Unchecked_Conversion (Address, Object_Pointer);

   function To_Pointer (Value : Address) return Object_Pointer is (Convert (Value));

   function To_Address (Value : Object_Pointer) return Address is
     (if Value = null then Null_Address else Value.all'Address);

end System.Address_To_Access_Conversions;
