--  The root of the units that follow the interfaces of GNAT's library.

package GNAT with Pure is

   type Bucket_Range_Type is mod 2**32;

   --  For the containers among its children.
   Iterated, Iterator_Exhausted, Not_Created : exception;

end GNAT;
