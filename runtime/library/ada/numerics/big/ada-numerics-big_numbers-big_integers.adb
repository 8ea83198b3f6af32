with Ada.Strings.Fixed;
with Ada.Unchecked_Deallocation;

package body Ada.Numerics.Big_Numbers.Big_Integers is
   use System.Magnitudes;

   overriding procedure Adjust (Object : in out Number) is
   begin
      if Object.Limbs /= null then
         Object.Limbs := new Magnitude'(Object.Limbs.all);
      end if;
   end Adjust;

   overriding procedure Finalize (Object : in out Number) is
      procedure Free is new Unchecked_Deallocation (Magnitude, Magnitude_Access);
   begin
      Free (Object.Limbs);
   end Finalize;

   function Make (Limbs : Magnitude; Negative : Boolean) return Big_Integer is
   begin
      return Result : Big_Integer do
         Result.Value.Limbs := new Magnitude'(Limbs);
         Result.Value.Negative := Negative and Limbs'Length > 0;
      end return;
   end Make;

   function Limbs (Arg : Big_Integer) return Magnitude_Access is
   begin
      if Arg.Value.Limbs = null then
         raise Program_Error with "the big integer has no value";
      end if;
      return Arg.Value.Limbs;
   end Limbs;

   function Negative (Arg : Big_Integer) return Boolean is (Arg.Value.Negative);
   function Is_Zero (Arg : Big_Integer) return Boolean is (Limbs (Arg)'Length = 0);

   function Order (L, R : Big_Integer) return Integer is
      Sizes : constant Integer := Compare (Limbs (L).all, Limbs (R).all);
   begin
      return (if Negative (L) /= Negative (R) then 1 else Sizes) * (if Negative (L) then -1 else 1);
   end Order;

   function Is_Valid (Arg : Big_Integer) return Boolean is (Arg.Value.Limbs /= null);
   function "=" (L, R : Valid_Big_Integer) return Boolean is (Order (L, R) = 0);
   function "<" (L, R : Valid_Big_Integer) return Boolean is (Order (L, R) < 0);
   function "<=" (L, R : Valid_Big_Integer) return Boolean is (Order (L, R) <= 0);
   function ">" (L, R : Valid_Big_Integer) return Boolean is (Order (L, R) > 0);
   function ">=" (L, R : Valid_Big_Integer) return Boolean is (Order (L, R) >= 0);

   type Word is mod 2**128;

   function Make (Size : Word; Negative : Boolean) return Big_Integer is
     (Make (Trimmed ((Limb'Mod (Size), Limb'Mod (Size / 2**32), Limb'Mod (Size / 2**64),
      Limb'Mod (Size / 2**96))), Negative));

   function Size (Arg : Big_Integer) return Word is
      Result : Word := 0;
   begin
      if Limbs (Arg)'Length > 4 then
         raise Constraint_Error with "the big integer is out of range";
      end if;
      for Each of reverse Limbs (Arg).all loop
         Result := Result * 2**32 + Word (Each);
      end loop;
      return Result;
   end Size;

   subtype Wide is Long_Long_Long_Integer;

   function From_Wide (Arg : Wide) return Big_Integer is
     (Make ((if Arg < 0 then Word (-(Arg + 1)) + 1 else Word (Arg)), Arg < 0));

   function To_Wide (Arg : Big_Integer) return Wide is
     (if Negative (Arg) then -Wide (Size (Arg) - 1) - 1 else Wide (Size (Arg)));

   function To_Big_Integer (Arg : Integer) return Valid_Big_Integer is (From_Wide (Wide (Arg)));
   function To_Integer (Arg : Valid_Big_Integer) return Integer is (Integer (To_Wide (Arg)));

   function In_Range (Arg, Low, High : Valid_Big_Integer) return Boolean is
     (Low <= Arg and Arg <= High);

   package body Signed_Conversions is
      function To_Big_Integer (Arg : Int) return Valid_Big_Integer is (From_Wide (Wide (Arg)));
      function From_Big_Integer (Arg : Valid_Big_Integer) return Int is (Int (To_Wide (Arg)));

   end Signed_Conversions;

   package body Unsigned_Conversions is
      function To_Big_Integer (Arg : Int) return Valid_Big_Integer is (Make (Word (Arg), False));

      function From_Big_Integer (Arg : Valid_Big_Integer) return Int is
      begin
         if Negative (Arg) then
            raise Constraint_Error with "the big integer is out of range";
         end if;
         return Int (Size (Arg));
      end From_Big_Integer;

   end Unsigned_Conversions;

   Figures : constant String := "0123456789ABCDEF";

   function Numeral (Arg : Big_Integer; Base : Number_Base) return String is
      --  Seven digits at a time fit in a limb in every base.
      Work  : Magnitude := Limbs (Arg).all;
      Last  : Integer := Work'Last;
      Text  : String (1 .. 32 * Work'Length + 7) := (others => '0');
      First : Positive := Text'Last + 1;
      Group : Limb;
   begin
      while Last >= 0 loop
         Divide (Work (0 .. Last), Limb (Base)**7, Group);
         Last := Last - Boolean'Pos (Work (Last) = 0);
         for Each in 1 .. 7 loop
            exit when Last < 0 and Group = 0;
            First := First - 1;
            Text (First) := Figures (Natural (Group mod Limb (Base)) + 1);
            Group := Group / Limb (Base);
         end loop;
      end loop;
      return Text (Positive'Min (First, Text'Last) .. Text'Last);
   end Numeral;

   function To_String
     (Arg : Valid_Big_Integer; Width : Field := 0; Base : Number_Base := 10) return String
   is
      Plain : constant String := Numeral (Arg, Base);
      Text  : constant String := (if Negative (Arg) then "-" else "") & (if Base = 10 then Plain
        else Strings.Fixed.Trim (Integer'Image (Base), Strings.Left) & '#' & Plain & '#');
   begin
      return Strings.Fixed.Tail (Text, Natural'Max (Width, Text'Length));
   end To_String;

   procedure Reject with No_Return is
   begin
      raise Constraint_Error with "the text is not an integer literal";
   end Reject;

   function Parse (Text : String; Base : Number_Base) return Big_Integer is
      Result : Big_Integer := To_Big_Integer (0);
      Figure : Natural;
   begin
      if Text = "" or else Text (Text'First) = '_' or else Text (Text'Last) = '_'
        or else Strings.Fixed.Index (Text, "__") /= 0
      then
         Reject;
      end if;
      for Each of Text loop
         if Each /= '_' then
            Figure := Strings.Fixed.Index (Figures & "0123456789abcdef", (1 => Each));
            if Figure = 0 or else (Figure - 1) mod 16 >= Base then
               Reject;
            end if;
            Result :=
              Make (Limbs (Result).all * (0 => Limb (Base)) + (0 => Limb (Figure - 1) mod 16),
              False);
         end if;
      end loop;
      return Result;
   end Parse;

   function From_String (Arg : String) return Valid_Big_Integer is
      use Strings;

      Text  : constant String := Fixed.Trim (Arg, Both);
      First : constant Positive := (if Text /= "" and then Text (1) in '+' | '-' then 2 else 1);
      Open  : constant Natural := Fixed.Index (Text, "#");
      Close : constant Natural := Fixed.Index (Text, "#", Backward);
      Base  : constant Number_Base := (if Open = 0 then 10
        else To_Integer (Parse (Text (First .. Open - 1), 10)));
      Stop  : Positive := Close + 1;
      Value : Big_Integer;
   begin
      while Open = 0 and then Stop <= Text'Last and then Text (Stop) not in 'E' | 'e' loop
         Stop := Stop + 1;
      end loop;
      Value := Parse ((if Open = 0 then Text (First .. Stop - 1) else Text (Open + 1 .. Close - 1)),
        Base);
      if Stop <= Text'Last then
         if Text (Stop) not in 'E' | 'e' then
            Reject;
         end if;
         Value := Value * To_Big_Integer (Base)**Natural'Value (Text (Stop + 1 .. Text'Last));
      end if;
      return (if Text (1) = '-' then -Value else Value);
   end From_String;

   procedure Put_Image
     (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Arg : Big_Integer) is
   begin
      Buffer.Put ((if Negative (Arg) then "" else " ") & To_String (Arg));
   end Put_Image;

   function Sum (L, R : Big_Integer; Subtract : Boolean) return Big_Integer is
      A : Magnitude renames Limbs (L).all;
      B : Magnitude renames Limbs (R).all;
   begin
      if Negative (L) = (Negative (R) xor Subtract) then
         return Make (A + B, Negative (L));
      end if;
      if Compare (A, B) >= 0 then
         return Make (A - B, Negative (L));
      end if;
      return Make (B - A, not Negative (L));
   end Sum;

   function Divisor (Arg : Big_Integer) return Magnitude_Access is
   begin
      if Is_Zero (Arg) then
         raise Constraint_Error with "division by zero";
      end if;
      return Limbs (Arg);
   end Divisor;

   function "+" (L : Valid_Big_Integer) return Valid_Big_Integer is (L);

   function "-" (L : Valid_Big_Integer) return Valid_Big_Integer is
     (Make (Limbs (L).all, not Negative (L)));

   function "abs" (L : Valid_Big_Integer) return Valid_Big_Integer is (Make (Limbs (L).all, False));

   function "+" (L, R : Valid_Big_Integer) return Valid_Big_Integer is
     (Sum (L, R, Subtract => False));

   function "-" (L, R : Valid_Big_Integer) return Valid_Big_Integer is
     (Sum (L, R, Subtract => True));

   function "*" (L, R : Valid_Big_Integer) return Valid_Big_Integer is
     (Make (Limbs (L).all * Limbs (R).all, Negative (L) xor Negative (R)));

   function "/" (L, R : Valid_Big_Integer) return Valid_Big_Integer is
     (Make (Limbs (L).all / Divisor (R).all, Negative (L) xor Negative (R)));

   function "rem" (L, R : Valid_Big_Integer) return Valid_Big_Integer is
     (Make (Limbs (L).all rem Divisor (R).all, Negative (L)));

   function "mod" (L, R : Valid_Big_Integer) return Valid_Big_Integer is
      Rest : constant Big_Integer := L rem R;
   begin
      if Is_Zero (Rest) or else Negative (L) = Negative (R) then
         return Rest;
      end if;
      return Rest + R;
   end "mod";

   function "**" (L : Valid_Big_Integer; R : Natural) return Valid_Big_Integer is
      Half : Big_Integer;
   begin
      if R = 0 then
         return To_Big_Integer (1);
      end if;
      Half := L**(R / 2);
      return (if R mod 2 = 0 then Half * Half else Half * Half * L);
   end "**";

   function Min (L, R : Valid_Big_Integer) return Valid_Big_Integer is (if L <= R then L else R);
   function Max (L, R : Valid_Big_Integer) return Valid_Big_Integer is (if L >= R then L else R);

   function Greatest_Common_Divisor (L, R : Valid_Big_Integer) return Big_Positive is
      A    : Big_Integer := abs L;
      B    : Big_Integer := abs R;
      Rest : Big_Integer;
   begin
      if Is_Zero (L) and Is_Zero (R) then
         raise Constraint_Error with "two zeros have no greatest common divisor";
      end if;
      while not Is_Zero (B) loop
         Rest := A rem B;
         A := B;
         B := Rest;
      end loop;
      return A;
   end Greatest_Common_Divisor;

end Ada.Numerics.Big_Numbers.Big_Integers;
