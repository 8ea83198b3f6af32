package body Ada.Numerics.Discrete_Random is
   package Random_Bits renames System.Random_Bits;

   function Random (Gen : Generator) return Result_Subtype is
     (Random (Gen, Result_Subtype'First, Result_Subtype'Last));

   function Random
     (Gen : Generator; First : Result_Subtype; Last : Result_Subtype) return Result_Subtype
   is
      subtype Wide is Long_Long_Long_Integer;
      Low  : constant Wide := Result_Subtype'Pos (First);
      High : constant Wide := Result_Subtype'Pos (Last);
   begin
      return Result_Subtype'Val (Low
        + Wide (Random_Bits.Next (Gen.Source, Random_Bits.Bits (High - Low))));
   end Random;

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

begin
   if Result_Subtype'First > Result_Subtype'Last then
      raise Constraint_Error with "the result subtype has no values";
   end if;
end Ada.Numerics.Discrete_Random;
