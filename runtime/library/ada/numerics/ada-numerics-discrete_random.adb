with Ada.Unchecked_Conversion;

package body Ada.Numerics.Discrete_Random is
   package Random_Bits renames System.Random_Bits;

   function Random (Gen : Generator) return Result_Subtype is
     (Random (Gen, Result_Subtype'First, Result_Subtype'Last));

   function Random
     (Gen : Generator; First : Result_Subtype; Last : Result_Subtype) return Result_Subtype
   is
      use Random_Bits;
      subtype Base is Result_Subtype'Base;

      --  A position of 2**127 or more fits no integer type.
      function To_Bits is new Unchecked_Conversion (Base, Wide_Bits);
      function From_Bits is new Unchecked_Conversion (Wide_Bits, Base);

      subtype Wide is Long_Long_Long_Integer;
   begin
      if First > Last then
         raise Constraint_Error with "the range has no values";
      elsif Base'Size > 64 then
         return From_Bits (To_Bits (First) + Next (Gen.Source, To_Bits (Last) - To_Bits (First)));
      end if;
      declare
         Low  : constant Wide := Base'Pos (First);
         High : constant Wide := Base'Pos (Last);
      begin
         return Base'Val (Low + Wide (Next (Gen.Source, Bits (High - Low))));
      end;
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
