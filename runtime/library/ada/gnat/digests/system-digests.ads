--  The message digests of RFC 1321 and FIPS 180-4.

with Ada.Streams; use Ada.Streams;
with Interfaces;  use Interfaces;

package System.Digests with Pure is

   type Algorithm is (MD5, SHA1, SHA224, SHA256, SHA384, SHA512);

   --  Words of 32 bits are kept in the low halves.
   type Words is array (Natural range <>) of Unsigned_64;

   type State is record
      Kind   : Algorithm;
      Sums   : Words (0 .. 7);
      Block  : Stream_Element_Array (0 .. 127);
      Length : Stream_Element_Count;
   end record;

   function Block_Size (Kind : Algorithm) return Stream_Element_Count is
     (if Kind >= SHA384 then 128 else 64);

   function Start (Kind : Algorithm) return State;
   procedure Add (To : in out State; Data : Stream_Element_Array);

   --  The first Size bytes of the digest of what has been added.
   function Result (From : State; Size : Stream_Element_Count) return Stream_Element_Array;

end System.Digests;
