package body Ada.Numerics.Float_Random is
   package Random_Bits renames System.Random_Bits;
   use type Random_Bits.Bits;

   function Random (Gen : Generator) return Uniformly_Distributed is
     (Float (Random_Bits.Next (Gen.Source) / 2**40) / 2.0**24);

   procedure Reset (Gen : Generator) is
   begin
      Random_Bits.Reset (Gen.Source, Random_Bits.Entropy);
   end Reset;

   procedure Reset (Gen : Generator; Initiator : Integer) is
   begin
      Random_Bits.Reset (Gen.Source, Random_Bits.Seed (Initiator));
   end Reset;

   procedure Save (Gen : Generator; To_State : out State) is
   begin
      To_State.Value := Gen.Source.Value;
   end Save;

   procedure Reset (Gen : Generator; From_State : State) is
   begin
      Random_Bits.Reset (Gen.Source, From_State.Value);
   end Reset;

   function Image (Of_State : State) return String is (Random_Bits.Bits'Image (Of_State.Value));

   function Value (Coded_State : String) return State is
     (Value => Random_Bits.Bits'Value (Coded_State));

end Ada.Numerics.Float_Random;
