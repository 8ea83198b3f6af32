with Ada.Unchecked_Conversion;

package body System.Storage_Elements is

   function Wrapped is new Ada.Unchecked_Conversion (Storage_Offset, Integer_Address);
   function Signed is new Ada.Unchecked_Conversion (Integer_Address, Storage_Offset);

   function To_Address (Value : Integer_Address) return Address is (Address (Value));
   function To_Integer (Value : Address) return Integer_Address is (Integer_Address (Value));

   function "+" (Left : Address; Right : Storage_Offset) return Address is
     (Address (Integer_Address (Left) + Wrapped (Right)));

   function "+" (Left : Storage_Offset; Right : Address) return Address is (Right + Left);

   function "-" (Left : Address; Right : Storage_Offset) return Address is
     (Address (Integer_Address (Left) - Wrapped (Right)));

   function "-" (Left, Right : Address) return Storage_Offset is
     (Signed (Integer_Address (Left) - Integer_Address (Right)));

   function "mod" (Left : Address; Right : Storage_Offset) return Storage_Offset is
   begin
      if Right <= 0 then
         raise Constraint_Error with "the modulus of an address must be positive";
      end if;
      return Storage_Offset (Integer_Address (Left) mod Integer_Address (Right));
   end "mod";

end System.Storage_Elements;
