--  The generator under the random number packages: SplitMix64, whose period is 2**64.

package System.Random_Bits with Preelaborate is

   type Bits is mod 2**64;

   --  Self lets a generator change when it is passed as a constant, as RM A.5.2 has it.
   type Generator is limited record
      Self  : not null access Generator := Generator'Unchecked_Access;
      Value : Bits := 0;
   end record;

   function Next (Source : Generator) return Bits;

   --  From zero to Last, each equally likely.
   function Next (Source : Generator; Last : Bits) return Bits;

   type Wide_Bits is mod 2**128;

   function Next (Source : Generator; Last : Wide_Bits) return Wide_Bits;

   procedure Reset (Source : Generator; Value : Bits);
   function Seed (Initiator : Integer) return Bits;
   function Entropy return Bits;

end System.Random_Bits;
