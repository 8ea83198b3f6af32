--  C's heap. The functions raise Storage_Error when it is full.

package System.Memory with Preelaborate is

   type size_t is mod 2**Standard'Address_Size;

   function Alloc (Size : size_t) return System.Address
     with Import, Convention => C, External_Name => "__gnat_malloc";
   function Realloc (Ptr : System.Address; Size : size_t) return System.Address
     with Import, Convention => C, External_Name => "__gnat_realloc";
   procedure Free (Ptr : System.Address)
     with Import, Convention => C, External_Name => "__gnat_free";

end System.Memory;
