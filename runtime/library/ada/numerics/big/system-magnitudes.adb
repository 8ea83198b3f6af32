package body System.Magnitudes is

   type Double is mod 2**64;

   Radix : constant := 2**32;

   function Limb_At (X : Magnitude; Index : Natural) return Double is
     (if Index <= X'Last then Double (X (Index)) else 0);

   function Trimmed (X : Magnitude) return Magnitude is
      Last : Integer := X'Last;
   begin
      while Last >= 0 and then X (Last) = 0 loop
         Last := Last - 1;
      end loop;
      return X (0 .. Last);
   end Trimmed;

   function Compare (Left, Right : Magnitude) return Integer is
   begin
      if Left'Length /= Right'Length then
         return Left'Length - Right'Length;
      end if;
      for Index in reverse Left'Range loop
         if Left (Index) /= Right (Index) then
            return (if Left (Index) < Right (Index) then -1 else 1);
         end if;
      end loop;
      return 0;
   end Compare;

   function "+" (Left, Right : Magnitude) return Magnitude is
      Result : Magnitude (0 .. Natural'Max (Left'Length, Right'Length));
      Carry  : Double := 0;
   begin
      for Index in Result'Range loop
         Carry := Carry / Radix + Limb_At (Left, Index) + Limb_At (Right, Index);
         Result (Index) := Limb (Carry mod Radix);
      end loop;
      return Trimmed (Result);
   end "+";

   function "-" (Left, Right : Magnitude) return Magnitude is
      Result : Magnitude (Left'Range);
      Step   : Double := 0;
   begin
      for Index in Left'Range loop
         Step := Double (Left (Index)) - Limb_At (Right, Index) - Step / 2**63;
         Result (Index) := Limb (Step mod Radix);
      end loop;
      return Trimmed (Result);
   end "-";

   function "*" (Left, Right : Magnitude) return Magnitude is
      Result : Magnitude (0 .. Left'Length + Right'Length - 1) := (others => 0);
      Carry  : Double;
   begin
      for J in Right'Range loop
         Carry := 0;
         for I in Left'Range loop
            Carry := Carry / Radix + Double (Left (I)) * Double (Right (J))
              + Double (Result (I + J));
            Result (I + J) := Limb (Carry mod Radix);
         end loop;
         Result (Left'Length + J) := Limb (Carry / Radix);
      end loop;
      return Trimmed (Result);
   end "*";

   procedure Divide (X : in out Magnitude; By : Limb; Remainder : out Limb) is
      Rest : Double := 0;
   begin
      for Each of reverse X loop
         Rest := Rest * Radix + Double (Each);
         Each := Limb (Rest / Double (By));
         Rest := Rest mod Double (By);
      end loop;
      Remainder := Limb (Rest);
   end Divide;

   --  Subtracts from U, at that offset, the largest multiple of V that it can, and gives the
   --  factor. The top bit of V is set.
   function Reduce (U : in out Magnitude; V : Magnitude; Offset : Natural) return Limb is
      Top   : constant Natural := Offset + V'Length;
      Guess : Double := Double'Min
        ((Double (U (Top)) * Radix + Double (U (Top - 1))) / Double (V (V'Last)), Radix - 1);
      Carry : Double := 0;
      Step  : Double := 0;
   begin
      for Index in 0 .. V'Length loop
         Carry := Carry / Radix + Guess * Limb_At (V, Index);
         Step := Double (U (Offset + Index)) - Carry mod Radix - Step / 2**63;
         U (Offset + Index) := Limb (Step mod Radix);
      end loop;
      --  The guess is at most two too large, and then the difference is negative.
      while U (Top) /= 0 loop
         Guess := Guess - 1;
         Carry := 0;
         for Index in 0 .. V'Length loop
            Carry := Carry / Radix + Double (U (Offset + Index)) + Limb_At (V, Index);
            U (Offset + Index) := Limb (Carry mod Radix);
         end loop;
      end loop;
      return Limb (Guess);
   end Reduce;

   function Division (Left, Right : Magnitude; Want_Quotient : Boolean) return Magnitude is
      Scale    : constant Limb := Limb (Radix / (Double (Right (Right'Last)) + 1));
      V        : constant Magnitude := Right * (0 => Scale);
      Scaled   : constant Magnitude := Left * (0 => Scale);
      U        : Magnitude (0 .. Left'Length) := (others => 0);
      Quotient : Magnitude (0 .. Left'Length - Right'Length);
      Rest     : Limb;
   begin
      U (Scaled'Range) := Scaled;
      for Offset in reverse Quotient'Range loop
         Quotient (Offset) := Reduce (U, V, Offset);
      end loop;
      if Want_Quotient then
         return Trimmed (Quotient);
      end if;
      Divide (U, Scale, Rest);
      return Trimmed (U);
   end Division;

   function "/" (Left, Right : Magnitude) return Magnitude is
     (Division (Left, Right, Want_Quotient => True));

   function "rem" (Left, Right : Magnitude) return Magnitude is
     (Division (Left, Right, Want_Quotient => False));

end System.Magnitudes;
