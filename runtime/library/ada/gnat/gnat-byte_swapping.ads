--  Reverses the bytes of an object of 2, 4 or 8 of them.

with System;

package GNAT.Byte_Swapping with Pure is

   procedure Swap2 (Location : System.Address);
   procedure Swap4 (Location : System.Address);
   procedure Swap8 (Location : System.Address);

   generic
      type Item is limited private;
   function Swapped2 (Input : Item) return Item;

   generic
      type Item is limited private;
   function Swapped4 (Input : Item) return Item;

   generic
      type Item is limited private;
   function Swapped8 (Input : Item) return Item;

end GNAT.Byte_Swapping;
