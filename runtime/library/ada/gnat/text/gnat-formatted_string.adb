with Ada.Strings.Fixed;     use Ada.Strings.Fixed;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with System.Address_Image;

package body GNAT.Formatted_String is

   type Specifier is record
      Letter                                 : Character;
      On_Left, Plus, Space, Alternate, Zeros : Boolean := False;
      Width                                  : Natural := 0;
      Precision                              : Integer := -1;

      --  Where it starts and ends in the rest of the format, and where its first * is, or zero.
      First, Last, Star : Natural := 0;
   end record;

   --  Text with each %% made one, up to the first specifier if Stops.
   procedure Take_Plain
     (Text : String; Stops : Boolean; Into : in out Unbounded_String; Next : out Positive) is
   begin
      Next := Text'First;
      while Next <= Text'Last loop
         if Next < Text'Last and then Text (Next .. Next + 1) = "%%" then
            Next := Next + 1;
         elsif Text (Next) = '%' and Stops then
            return;
         end if;
         Append (Into, Text (Next));
         Next := Next + 1;
      end loop;
   end Take_Plain;

   function "+" (Format : String) return Formatted_String is
     (Done => <>, Rest => To_Unbounded_String (Format));

   function "-" (Format : Formatted_String) return String is
      Result : Unbounded_String := Format.Done;
      Next   : Positive;
   begin
      Take_Plain (To_String (Format.Rest), False, Result, Next);
      return To_String (Result);
   end "-";

   function Next_Specifier (Format : Formatted_String) return Specifier is
      Text    : constant String := To_String (Format.Rest);
      Ignored : Unbounded_String;
      Next    : Positive;
      Result  : Specifier;

      function Here return Character is
        (if Next <= Text'Last then Text (Next)
         else raise Format_Error with "no format specifier found for this argument");

      function Number return Natural is
         Value : Natural := 0;
      begin
         if Here = '*' then
            Result.Star := (if Result.Star = 0 then Next else Result.Star);
            Next := Next + 1;
         end if;
         while Here in '0' .. '9' loop
            Value := 10 * Value + Character'Pos (Here) - Character'Pos ('0');
            Next := Next + 1;
         end loop;
         return Value;
      end Number;
   begin
      Take_Plain (Text, True, Ignored, Next);
      Result.First := Next;
      loop
         Next := Next + 1;
         case Here is
            when '-'    => Result.On_Left := True;
            when '+'    => Result.Plus := True;
            when ' '    => Result.Space := True;
            when '#'    => Result.Alternate := True;
            when '0'    => Result.Zeros := True;
            when others => exit;
         end case;
      end loop;
      Result.Width := Number;
      if Here = '.' then
         Next := Next + 1;
         Result.Precision := Number;
      end if;
      while Here in 'h' | 'l' | 'j' | 'z' | 't' | 'L' loop
         Next := Next + 1;
      end loop;
      Result.Letter := Here;
      Result.Last := Next;
      return Result;
   end Next_Specifier;

   function Next_Specifier (Format : Formatted_String; Letters : String) return Specifier is
   begin
      return Result : constant Specifier := Next_Specifier (Format) do
         if Result.Star /= 0 or Index (Letters, (1 => Result.Letter)) = 0 then
            raise Format_Error with "wrong format specified for this argument";
         end if;
      end return;
   end Next_Specifier;

   --  Zeros that pad a number come between its Head and its Text.
   function Filled (Format : Formatted_String; Form : Specifier; Head, Text : String)
     return Formatted_String
   is
      Rest   : constant String := To_String (Format.Rest);
      Spare  : constant Natural := Integer'Max (Form.Width - Head'Length - Text'Length, 0);
      Result : Formatted_String :=
        (Format.Done, To_Unbounded_String (Rest (Form.Last + 1 .. Rest'Last)));
      Next   : Positive;
   begin
      Take_Plain (Rest, True, Result.Done, Next);
      Append (Result.Done, (if Form.On_Left then Head & Text & (1 .. Spare => ' ')
                            elsif Form.Zeros then Head & (1 .. Spare => '0') & Text
                            else (1 .. Spare => ' ') & Head & Text));
      return Result;
   end Filled;

   function With_Text (Format : Formatted_String; Letters, Text : String) return Formatted_String is
      Form : constant Specifier := (Next_Specifier (Format, Letters) with delta Zeros => False);
   begin
      return Filled (Format, Form, "",
                     (if Form.Precision in 0 .. Text'Length then Head (Text, Form.Precision)
                      else Text));
   end With_Text;

   function Sign (Form : Specifier; Is_Negative : Boolean) return String is
     (if Is_Negative then "-" elsif Form.Plus then "+" elsif Form.Space then " " else "");

   type Magnitude is mod 2**128;

   function With_Whole (Format : Formatted_String; Size : Magnitude; Is_Negative : Boolean)
     return Formatted_String
   is
      Form : constant Specifier := Next_Specifier (Format, "diuoxX");
      Base : constant Magnitude :=
        (case Form.Letter is when 'o' => 8, when 'x' | 'X' => 16, when others => 10);
      Set  : constant String :=
        (if Form.Letter = 'X' then "0123456789ABCDEF" else "0123456789abcdef");

      function Figures (Rest : Magnitude; Least : Integer) return String is
        (if Rest = 0 and Least <= 0 then ""
         else Figures (Rest / Base, Least - 1) & Set (1 + Natural (Rest mod Base)));
   begin
      if Is_Negative and Form.Letter = 'u' then
         raise Format_Error with "a negative number is not unsigned";
      end if;
      return Filled
        (Format, Form,
         Sign (Form, Is_Negative) & (if not Form.Alternate or Base = 10 then ""
                                     elsif Base = 8 then "0" else '0' & Form.Letter),
         Figures (Size, Least => Integer'Max (Form.Precision, 1)));
   end With_Whole;

   function With_Real (Format : Formatted_String; Value : Long_Float) return Formatted_String is
      function Print
        (Text : out String; Size : Long_Integer; Pattern : String; Precision : Integer;
         Value : Long_Float) return Integer
        with Import, Convention => C_Variadic_3, External_Name => "snprintf";

      Form : constant Specifier := Next_Specifier (Format, "fFeEgG");
      Text : String (1 .. 320 + Integer'Max (Form.Precision, 6));
      Last : constant Integer :=
        Print (Text, Text'Length,
               (if Form.Alternate then "%#.*" else "%.*") & Form.Letter & ASCII.NUL,
               Form.Precision, abs Value);
   begin
      return Filled (Format, Form, Sign (Form, Value < 0.0), Text (1 .. Last));
   end With_Real;

   function "&" (Format : Formatted_String; Var : Long_Long_Integer) return Formatted_String is
     (With_Whole (Format, Magnitude (abs Long_Long_Long_Integer (Var)), Var < 0));

   --  An Integer also gives the width or the precision for a *.
   function "&" (Format : Formatted_String; Var : Integer) return Formatted_String is
      Star : constant Natural := Next_Specifier (Format).Star;
   begin
      return (if Star = 0 then Format & Long_Long_Integer (Var)
              else (Format.Done,
                    Replace_Slice (Format.Rest, Star, Star, Trim (Var'Image, Ada.Strings.Left))));
   end "&";

   function "&" (Format : Formatted_String; Var : Character) return Formatted_String is
     (With_Text (Format, "c", (1 => Var)));
   function "&" (Format : Formatted_String; Var : String) return Formatted_String is
     (With_Text (Format, "s", Var));
   function "&" (Format : Formatted_String; Var : Boolean) return Formatted_String is
     (Format & Var'Image);
   function "&" (Format : Formatted_String; Var : Long_Integer) return Formatted_String is
     (Format & Long_Long_Integer (Var));
   function "&" (Format : Formatted_String; Var : Float) return Formatted_String is
     (With_Real (Format, Long_Float (Var)));
   function "&" (Format : Formatted_String; Var : Long_Float) return Formatted_String is
     (With_Real (Format, Var));
   function "&" (Format : Formatted_String; Var : Duration) return Formatted_String is
     (With_Real (Format, Long_Float (Var)));
   function "&" (Format : Formatted_String; Var : System.Address) return Formatted_String is
     (With_Text (Format, "p", System.Address_Image (Var)));

   function Int_Format (Format : Formatted_String; Var : Int) return Formatted_String is
     (With_Whole (Format, (if Var < 0 then -Magnitude'Mod (Var) else Magnitude (Var)), Var < 0));
   function Mod_Format (Format : Formatted_String; Var : Int) return Formatted_String is
     (With_Whole (Format, Magnitude (Var), Is_Negative => False));
   function Flt_Format (Format : Formatted_String; Var : Flt) return Formatted_String is
     (With_Real (Format, Long_Float (Var)));
   function Fixed_Format (Format : Formatted_String; Var : Flt) return Formatted_String is
     (With_Real (Format, Long_Float (Var)));
   function Decimal_Format (Format : Formatted_String; Var : Flt) return Formatted_String is
     (With_Real (Format, Long_Float (Var)));
   function Enum_Format (Format : Formatted_String; Var : Enum) return Formatted_String is
     (Format & Var'Image);

end GNAT.Formatted_String;
