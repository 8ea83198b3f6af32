--  Facts about the target.

package System.Parameters with Pure is

   long_bits : constant := Long_Integer'Size;
   ptr_bits  : constant := Standard'Address_Size;

   subtype C_Address is Address;

   type Size_Type is range -(2**63) .. 2**63 - 1;

   Unspecified_Size : constant Size_Type := Size_Type'First;

   --  Of a task that has no Storage_Size, where address space is not limited.
   function Default_Stack_Size return Size_Type is (8 * 2**20);
   function Minimum_Stack_Size return Size_Type is (32 * 2**10);

   function Adjust_Storage_Size (Size : Size_Type) return Size_Type is
     (if Size = Unspecified_Size then Default_Stack_Size
      else Size_Type'Max (Size, Minimum_Stack_Size));

   Default_Env_Stack_Size           : constant Size_Type := 256 * 2**20;
   Stack_Grows_Down                 : constant Boolean := True;
   Default_Exception_Msg_Max_Length : constant := 232;

end System.Parameters;
