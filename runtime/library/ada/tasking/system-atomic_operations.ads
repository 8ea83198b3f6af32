--  RM C.6.1.

package System.Atomic_Operations with Pure is
private
   --  On objects of 1, 2, 4 or 8 bytes. If Item has the bits of Prior it gets those of Desired,
   --  and otherwise Prior gets those of Item.
   function Replace (Item, Prior, Desired : Address; Bits : Natural) return Boolean
     with Import, Convention => C, External_Name => "adac_atomic_replace";
end System.Atomic_Operations;
