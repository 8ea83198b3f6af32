with Ada.Numerics.Long_Elementary_Functions; use Ada.Numerics.Long_Elementary_Functions;
with Ada.Unchecked_Conversion;
with System.Random_Bits;

package body GNAT.Random_Numbers is

   function Spread (Word : Unsigned_32) return Unsigned_32 is (Word xor Shift_Right (Word, 30));

   procedure Reset (Gen : out Generator; Initiator : Unsigned_32) is
   begin
      Gen.Words (0) := Initiator;
      for Index in 1 .. Place'Last loop
         Gen.Words (Index) := 1_812_433_253 * Spread (Gen.Words (Index - 1)) + Unsigned_32 (Index);
      end loop;
      Gen.Next := 0;
      Gen.Is_Seeded := True;
   end Reset;

   procedure Reset (Gen : out Generator; Initiator : Initialization_Vector) is
      Words : State renames Gen.Words;
      Index : Place := 1;

      procedure Stir (Factor, Addend : Unsigned_32) is
      begin
         Words (Index) := (Words (Index) xor Factor * Spread (Words (Index - 1))) + Addend;
         Index := Index + 1;
         if Index = 0 then
            Words (0) := Words (Place'Last);
            Index := 1;
         end if;
      end Stir;
   begin
      Reset (Gen, Unsigned_32'(19_650_218));
      for Turn in 0 .. (if Initiator'Length = 0 then -1
                        else Integer'Max (Words'Length, Initiator'Length) - 1)
      loop
         Stir (1_664_525, Initiator (Initiator'First + Turn mod Initiator'Length)
                          + Unsigned_32 (Turn mod Initiator'Length));
      end loop;
      for Turn in 2 .. Words'Length loop
         Stir (1_566_083_941, -Unsigned_32 (Index));
      end loop;
      Words (0) := 2**31;
   end Reset;

   procedure Reset (Gen : out Generator) is
   begin
      Reset (Gen, Initialization_Vector'(1 .. 4 => Unsigned_32'Mod (System.Random_Bits.Entropy)));
   end Reset;

   procedure Reset (Gen : out Generator; Initiator : Integer) is
   begin
      Reset (Gen, Unsigned_32'Mod (Initiator));
   end Reset;

   procedure Reset (Gen : out Generator; Initiator : Integer_32) is
   begin
      Reset (Gen, Unsigned_32'Mod (Initiator));
   end Reset;

   procedure Reset (Gen : out Generator; From_State : Generator) is
   begin
      Gen.Words := From_State.Words;
      Gen.Next := From_State.Next;
      Gen.Is_Seeded := From_State.Is_Seeded;
   end Reset;

   procedure Prepare (Gen : Generator) is
   begin
      if not Gen.Is_Seeded then
         Reset (Gen.Self.all, Unsigned_32'(5489));
      end if;
   end Prepare;

   --  An image has the words from the next on, in columns.
   Column : constant := Max_Image_Width / Place'Modulus;

   function Image (Gen : Generator) return String is
      Result : String (1 .. Max_Image_Width) := (others => ' ');
   begin
      Prepare (Gen);
      for Index in Place loop
         declare
            Text : constant String := Gen.Words (Gen.Next + Index)'Image;
         begin
            Result (Column * Natural (Index) + 1 .. Column * Natural (Index) + Text'Length) := Text;
         end;
      end loop;
      return Result;
   end Image;

   procedure Reset (Gen : out Generator; From_Image : String) is
      Text : constant String (1 .. Max_Image_Width) := From_Image;
   begin
      for Index in Place loop
         Gen.Words (Index) := Unsigned_32'Value
           (Text (Column * Natural (Index) + 1 .. Column * (Natural (Index) + 1)));
      end loop;
      Gen.Next := 0;
      Gen.Is_Seeded := True;
   end Reset;

   function Random (Gen : Generator) return Unsigned_32 is
      Words : State renames Gen.Self.Words;
      Next  : Place renames Gen.Self.Next;
      Y     : Unsigned_32;
   begin
      Prepare (Gen);
      Y := (Words (Next) and 2**31) or Words (Next + 1) mod 2**31;
      Y := Words (Next + 397) xor Shift_Right (Y, 1) xor (Y mod 2 * 16#9908_B0DF#);
      Words (Next) := Y;
      Next := Next + 1;
      Y := Y xor Shift_Right (Y, 11);
      Y := Y xor (Shift_Left (Y, 7) and 16#9D2C_5680#);
      Y := Y xor (Shift_Left (Y, 15) and 16#EFC6_0000#);
      return Y xor Shift_Right (Y, 18);
   end Random;

   function Random (Gen : Generator) return Unsigned_64 is
      High : constant Unsigned_32 := Random (Gen);
   begin
      return Unsigned_64 (High) * 2**32 + Unsigned_64 (Unsigned_32'(Random (Gen)));
   end Random;

   function Random (Gen : Generator) return Unsigned_128 is
      High : constant Unsigned_64 := Random (Gen);
   begin
      return Unsigned_128 (High) * 2**64 + Unsigned_128 (Unsigned_64'(Random (Gen)));
   end Random;

   function Signed is new Ada.Unchecked_Conversion (Unsigned_32, Integer_32);
   function Signed is new Ada.Unchecked_Conversion (Unsigned_64, Integer_64);
   function Signed is new Ada.Unchecked_Conversion (Unsigned_128, Integer_128);

   function Random (Gen : Generator) return Integer_32 is (Signed (Random (Gen)));
   function Random (Gen : Generator) return Integer_64 is (Signed (Random (Gen)));
   function Random (Gen : Generator) return Integer_128 is (Signed (Random (Gen)));
   function Random (Gen : Generator) return Integer is (Integer (Integer_32'(Random (Gen))));
   function Random (Gen : Generator) return Long_Integer is
     (Long_Integer (Integer_64'(Random (Gen))));

   function Random_Float (Gen : Generator) return Result_Subtype is
      subtype Real is Result_Subtype'Base;
      Bits : constant Unsigned_64 := Shift_Right (Random (Gen), 64 - Real'Machine_Mantissa);
   begin
      return Real'Scaling (Real (Bits), -Real'Machine_Mantissa);
   end Random_Float;

   function Any_Float is new Random_Float (Float);
   function Any_Long_Float is new Random_Float (Long_Float);

   function Random (Gen : Generator) return Float is (Any_Float (Gen));
   function Random (Gen : Generator) return Long_Float is (Any_Long_Float (Gen));

   --  By the method of Box and Muller.
   function Random_Gaussian (Gen : Generator) return Long_Float is
      Radius : constant Long_Float := Sqrt (-2.0 * Log (1.0 - Any_Long_Float (Gen)));
   begin
      return Radius * Cos (Any_Long_Float (Gen), Cycle => 1.0);
   end Random_Gaussian;

   function Random_Gaussian (Gen : Generator) return Float is
     (Float (Long_Float'(Random_Gaussian (Gen))));

   function Between (Gen : Generator; Min, Max : Integer_128) return Integer_128 is
      Span : constant Unsigned_128 := Unsigned_128'Mod (Max) - Unsigned_128'Mod (Min);
      Mask : Unsigned_128 := 0;
      Pick : Unsigned_128;
   begin
      if Min > Max then
         raise Constraint_Error with "the range has no values";
      end if;
      while Mask < Span loop
         Mask := 2 * Mask + 1;
      end loop;
      loop
         Pick := Mask and (if Span < 2**32 then Unsigned_128 (Unsigned_32'(Random (Gen)))
                           else Random (Gen));
         exit when Pick <= Span;
      end loop;
      return Signed (Unsigned_128'Mod (Min) + Pick);
   end Between;

   function Random_Discrete
     (Gen : Generator;
      Min : Result_Subtype := Default_Min;
      Max : Result_Subtype := Result_Subtype'Last) return Result_Subtype
   is (Result_Subtype'Val
         (Between (Gen, Result_Subtype'Pos (Min), Result_Subtype'Pos (Max))));

   function Random_Ordinary_Fixed
     (Gen : Generator;
      Min : Result_Subtype := Default_Min;
      Max : Result_Subtype := Result_Subtype'Last) return Result_Subtype
   is
      Step : constant Result_Subtype'Base := Result_Subtype'Small;

      function Steps (Count : Integer_128) return Result_Subtype'Base is
        (Step * Integer (Count rem 2**30)
         + (if abs Count < 2**30 then 0.0 else Steps (Count / 2**30) * 2**30));
   begin
      return Steps (Between (Gen, Integer_128 (Min / Step), Integer_128 (Max / Step)));
   end Random_Ordinary_Fixed;

   function Random_Decimal_Fixed
     (Gen : Generator;
      Min : Result_Subtype := Default_Min;
      Max : Result_Subtype := Result_Subtype'Last) return Result_Subtype
   is
      Step : constant Result_Subtype'Base := Result_Subtype'Small;

      function Steps (Count : Integer_128) return Result_Subtype'Base is
        (Step * Integer (Count rem 2**30)
         + (if abs Count < 2**30 then 0.0 else Steps (Count / 2**30) * 2**30));
   begin
      return Steps (Between (Gen, Integer_128 (Min / Step), Integer_128 (Max / Step)));
   end Random_Decimal_Fixed;

end GNAT.Random_Numbers;
