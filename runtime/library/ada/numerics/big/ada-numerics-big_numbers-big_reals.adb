with Ada.Strings.Fixed;

package body Ada.Numerics.Big_Numbers.Big_Reals is
   use Big_Integers;

   function Big (Arg : Integer) return Big_Integer renames To_Big_Integer;

   package Wide is new Signed_Conversions (Long_Long_Integer);
   package Widest is new Signed_Conversions (Long_Long_Long_Integer);

   function Is_Valid (Arg : Big_Real) return Boolean is (Is_Valid (Arg.Den));

   function "/" (Num, Den : Big_Integers.Valid_Big_Integer) return Valid_Big_Real is
      Common : Big_Integer;
   begin
      if Den = Big (0) then
         raise Constraint_Error with "division by zero";
      end if;
      Common := Greatest_Common_Divisor (Num, Den) * Big (if Den < Big (0) then -1 else 1);
      return (Num / Common, Den / Common);
   end "/";

   function Numerator (Arg : Valid_Big_Real) return Big_Integers.Valid_Big_Integer is (Arg.Num);
   function Denominator (Arg : Valid_Big_Real) return Big_Integers.Big_Positive is (Arg.Den);

   function To_Big_Real (Arg : Big_Integers.Valid_Big_Integer) return Valid_Big_Real is
     (Arg, Big (1));

   function To_Real (Arg : Integer) return Valid_Big_Real is (Big (Arg), Big (1));
   function "=" (L, R : Valid_Big_Real) return Boolean is (L.Num * R.Den = R.Num * L.Den);
   function "<" (L, R : Valid_Big_Real) return Boolean is (L.Num * R.Den < R.Num * L.Den);
   function "<=" (L, R : Valid_Big_Real) return Boolean is (L.Num * R.Den <= R.Num * L.Den);
   function ">" (L, R : Valid_Big_Real) return Boolean is (L.Num * R.Den > R.Num * L.Den);
   function ">=" (L, R : Valid_Big_Real) return Boolean is (L.Num * R.Den >= R.Num * L.Den);

   function In_Range (Arg, Low, High : Valid_Big_Real) return Boolean is
     (Low <= Arg and Arg <= High);

   --  To the nearest integer, a tie going away from zero.
   function Rounded (Arg : Big_Real) return Big_Integer is
     ((Big (2) * Arg.Num + (if Arg.Num < Big (0) then -Arg.Den else Arg.Den))
      / (Big (2) * Arg.Den));

   --  The power of Base that brings a value other than zero to at least one, and below Base.
   function Magnitude (Arg : Big_Real; Base : Number_Base) return Integer is
      Guess : constant Integer :=
        To_String (abs Arg.Num, Base => Base)'Length - To_String (Arg.Den, Base => Base)'Length;
   begin
      return (if abs Arg < To_Real (Base)**Guess then Guess - 1 else Guess);
   end Magnitude;

   function Exact (Arg : Long_Long_Float) return Big_Real is
      Power : constant Integer := Long_Long_Float'Exponent (Arg) - 64;
   begin
      return To_Big_Real
        (Widest.To_Big_Integer (Long_Long_Long_Integer (Long_Long_Float'Scaling (Arg, -Power))))
        * To_Real (2)**Power;
   end Exact;

   function Nearest (Arg : Big_Real) return Long_Long_Float is
      Power : constant Integer := (if Arg.Num = Big (0) then 0 else Magnitude (Arg, 2) - 120);
   begin
      return Long_Long_Float'Scaling
        (Long_Long_Float (Widest.From_Big_Integer (Rounded (Arg / To_Real (2)**Power))), Power);
   end Nearest;

   package body Float_Conversions is
      function To_Big_Real (Arg : Num) return Valid_Big_Real is (Exact (Long_Long_Float (Arg)));

      function From_Big_Real (Arg : Valid_Big_Real) return Num is
      begin
         if not In_Range (Arg, To_Big_Real (Num'First), To_Big_Real (Num'Last)) then
            raise Constraint_Error with "the big real is out of range";
         end if;
         return Num (Nearest (Arg));
      end From_Big_Real;

   end Float_Conversions;

   package body Fixed_Conversions is
      --  A small is a whole number, or else taken for the reciprocal of one.
      function Small return Big_Real is
         Size : constant Long_Long_Float := Num'Small;
      begin
         return (if Size >= 1.0 then Exact (Size)
           else To_Real (1) / To_Big_Real (Rounded (Exact (1.0 / Size))));
      end Small;

      function To_Big_Real (Arg : Num) return Valid_Big_Real is
        (To_Big_Real (Wide.To_Big_Integer (Long_Long_Integer (Arg / Num'Base'(Num'Small))))
         * Small);

      function From_Big_Real (Arg : Valid_Big_Real) return Num is
         Count : constant Long_Long_Integer := Wide.From_Big_Integer (Rounded (Arg / Small));
         Unit  : constant Num'Base := Num'Small;
      begin
         return Unit * Integer (Count / 2**60) * 2**30 * 2**30 + Unit
           * Integer (Count rem 2**60 / 2**30) * 2**30 + Unit * Integer (Count rem 2**30);
      end From_Big_Real;

   end Fixed_Conversions;

   function To_String
     (Arg : Valid_Big_Real; Fore : Field := 2; Aft : Field := 3; Exp : Field := 0) return String is
      use Strings.Fixed;

      Places : constant Positive := Natural'Max (Aft, 1);
      Power  : Integer := (if Exp = 0 or else Arg.Num = Big (0) then 0 else Magnitude (Arg, 10));

      function Figures return String is
        (To_String (Rounded (abs Arg * To_Real (10)**(Places - Power))));

      function Padded (Text : String; Width : Natural; Pad : Character) return String is
        (Tail (Text, Natural'Max (Width, Text'Length), Pad));

   begin
      if Exp /= 0 and then Figures'Length > Places + 1 then
         Power := Power + 1;
      end if;
      declare
         Text : constant String := Padded (Figures, Places + 1, '0');
      begin
         return Padded ((if Arg.Num < Big (0) then "-" else "") & Text (1 .. Text'Last - Places),
           Fore, ' ')
           & '.' & Tail (Text, Places)
           & (if Exp = 0 then ""
              else (if Power < 0 then "E-"
                else "E+") & Padded (To_String (Big (abs Power)), Exp - 1, '0'));
      end;
   end To_String;

   function From_String (Arg : String) return Valid_Big_Real is
      use Strings;

      Text  : constant String := Fixed.Trim (Arg, Both);
      Open  : constant Natural := Fixed.Index (Text, "#");
      Close : constant Natural := Fixed.Index (Text, "#", Backward);
      Point : constant Natural := Fixed.Index (Text, ".");
      Base  : constant Integer := (if Open = 0 then 10
        else abs Integer'Value (Text (1 .. Open - 1)));
      Stop  : Positive := Close + 1;
      Power : Integer := 0;
   begin
      while Stop <= Text'Last and then Text (Stop) not in 'E' | 'e' loop
         Stop := Stop + 1;
      end loop;
      if Stop <= Text'Last then
         Power := Integer'Value (Text (Stop + 1 .. Text'Last));
      end if;
      for Index in Point + 1 .. Stop - 1 loop
         Power := Power - Boolean'Pos (Point /= 0 and Text (Index) not in '_' | '#');
      end loop;
      return To_Big_Real (From_String (Text (1 .. Point - 1) & Text (Point + 1 .. Stop - 1)))
        * To_Real (Base)**Power;
   end From_String;

   function From_Universal_Image (Num, Den : String) return Valid_Big_Real is
     (Big_Integer'(From_String (Num)) / Big_Integer'(From_String (Den)));

   function To_Quotient_String (Arg : Valid_Big_Real) return String is
     (To_String (Arg.Num) & " / " & To_String (Arg.Den));

   function From_Quotient_String (Arg : String) return Valid_Big_Real is
      Slash : constant Positive := Strings.Fixed.Index (Arg, "/");
   begin
      return From_Universal_Image (Arg (Arg'First .. Slash - 1), Arg (Slash + 1 .. Arg'Last));
   end From_Quotient_String;

   procedure Put_Image
     (Buffer : in out Strings.Text_Buffers.Root_Buffer_Type'Class; Arg : Big_Real) is
   begin
      Buffer.Put (To_String (Arg));
   end Put_Image;

   function "+" (L : Valid_Big_Real) return Valid_Big_Real is (L);
   function "-" (L : Valid_Big_Real) return Valid_Big_Real is (-L.Num, L.Den);
   function "abs" (L : Valid_Big_Real) return Valid_Big_Real is (abs L.Num, L.Den);

   function "+" (L, R : Valid_Big_Real) return Valid_Big_Real is
     ((L.Num * R.Den + R.Num * L.Den) / (L.Den * R.Den));

   function "-" (L, R : Valid_Big_Real) return Valid_Big_Real is (L + (-R));

   function "*" (L, R : Valid_Big_Real) return Valid_Big_Real is
     ((L.Num * R.Num) / (L.Den * R.Den));

   function "/" (L, R : Valid_Big_Real) return Valid_Big_Real is
     ((L.Num * R.Den) / (L.Den * R.Num));

   function "**" (L : Valid_Big_Real; R : Integer) return Valid_Big_Real is
     (if R >= 0 then (L.Num**R, L.Den**R) else L.Den**(-R) / L.Num**(-R));

   function Min (L, R : Valid_Big_Real) return Valid_Big_Real is (if L <= R then L else R);
   function Max (L, R : Valid_Big_Real) return Valid_Big_Real is (if L >= R then L else R);

end Ada.Numerics.Big_Numbers.Big_Reals;
