with Ada.IO_Exceptions;

package body System.Pictures is

   Insertions : constant String := "_B0/";

   function Has (Text : String; Item : Character) return Boolean is
     (for some Each of Text => Each = Item);

   function Expanded (Text : String) return String is
      Result : String (1 .. Max_Length);
      Last   : Natural := 0;
      Here   : Integer := Text'First;
      Count  : Natural;
      Item   : Character;
   begin
      while Here <= Text'Last loop
         Item := Text (Here);
         Count := 1;
         Here := Here + 1;
         if Item in 'a' .. 'z' then
            Item := Character'Val (Character'Pos (Item) - 32);
         end if;
         if Here <= Text'Last and then Text (Here) = '(' then
            Count := 0;
            loop
               Here := Here + 1;
               exit when Here > Text'Last or else Count > Max_Length
                 or else not (Text (Here) in '0' .. '9' or else (Text (Here) = ' ' and Count = 0));
               Count := Count * 10 + Character'Pos (Text (Here)) mod 16;
            end loop;
            if Here > Text'Last or else Text (Here) /= ')' or else Count = 0
              or else not Has ("9+-<$#Z*" & Insertions, Item)
            then
               return "";
            end if;
            Here := Here + 1;
         end if;
         if Count > Max_Length - Last then
            return "";
         end if;
         Result (Last + 1 .. Last + Count) := (others => Item);
         Last := Last + Count;
      end loop;
      return Result (1 .. Last);
   end Expanded;

   --  The grammar is followed for all its alternatives at once: each rule maps the set of the
   --  lengths that have been matched before it to the set of those after it.
   function Well_Formed (Picture : String) return Boolean is
      type Ends is mod 2**64;

      function One (From : Ends; Choices : String) return Ends is
         Result : Ends := 0;
      begin
         for Index in Picture'Range loop
            if Has (Choices, Picture (Index)) then
               Result := Result or (From * 2 and 2**Index);
            end if;
         end loop;
         return Result;
      end One;

      function Many (From : Ends; Choices : String) return Ends is
        (if From = 0 then 0 else From or Many (One (From, Choices), Choices));

      function Spaced (From : Ends) return Ends is (Many (From, Insertions));

      function Run (From : Ends; Item : String) return Ends is
        (Many (One (From, Item), Item & Insertions));

      function Floating (From : Ends; Item : String) return Ends is
        (Run (Spaced (One (From, Item)), Item));

      function Aft (From : Ends; Item : String) return Ends is
        (One (Many (One (From, ".V"), Item & Insertions), Item));

      function Fraction (From : Ends; Item : String) return Ends is
        (From or One (From, ".V") or Aft (From, Item));

      function Number (From : Ends) return Ends is
        (Spaced (Fraction (Run (From, "9"), "9") or Aft (From, "9")));

      --  A number that follows the floating characters, or consists of them.
      function After (Fore : Ends; Item : String) return Ends is
        (Number (Fore) or Spaced (Fraction (Fore, Item)));

      function Suppressed (From : Ends) return Ends is
        (After (Run (From, "Z"), "Z") or After (Run (From, "*"), "*"));

      function Currency (From : Ends) return Ends is
        (Spaced (One (From, "$") or Many (One (From, "#"), "#")));

      --  All up to a right sign, after a fixed left sign or none.
      function Unsigned (From : Ends; Signed : Boolean) return Ends is
         Start : constant Ends := (if Signed then Spaced (From) else From);
         Plain : constant Ends := Number (Start) or Suppressed (Start);
      begin
         return Plain or Currency (Plain)
           or Number (Spaced (One (From, "$#"))) or Suppressed (Currency (From))
           or After (Floating (Spaced (From), "$"), "$")
             or After (Floating (Spaced (From), "#"), "#");
      end Unsigned;

      function Signed (Sign : String) return Ends is
         Drifting : constant Ends := After (Floating (1, Sign), Sign);
      begin
         return Unsigned (One (1, Sign), True) or Drifting or Currency (Drifting);
      end Signed;

      Bare     : constant Ends := Unsigned (1, False);
      Brackets : constant Ends := One (Signed ("<"), ">");
      Whole    : constant Ends :=
        Bare or One (Bare, "+-") or One (One (Bare, "C"), "R") or One (One (Bare, "D"), "B")
        or Signed ("+") or Signed ("-") or Brackets
        or (if Has (Picture, '9') then 0 else Currency (Spaced (Brackets)) or Spaced (Brackets));
   begin
      return (Whole and 2**Picture'Length) /= 0;
   end Well_Formed;

   procedure Overflow with No_Return is
   begin
      raise Ada.IO_Exceptions.Layout_Error with "the number does not fit the picture";
   end Overflow;

   function Count (Text, Choices : String) return Natural is
      Total : Natural := 0;
   begin
      for Each of Text loop
         Total := Total + Boolean'Pos (Has (Choices, Each));
      end loop;
      return Total;
   end Count;

   --  The index of the first of the choices, or else that after the end.
   function Find (Text, Choices : String) return Positive is
   begin
      for Index in Text'Range loop
         if Has (Choices, Text (Index)) then
            return Index;
         end if;
      end loop;
      return Text'Last + 1;
   end Find;

   function Radix_Place (Picture : String) return Positive is (Find (Picture, ".V"));

   --  The character that stands for leading digits, or a space.
   function Floating_Character (Fore : String) return Character is
      Front : String renames Fore (1 .. Find (Fore, "9") - 1);
   begin
      for Each of String'("Z*+-<$#") loop
         if Count (Front, (1 => Each)) > Boolean'Pos (Each not in 'Z' | '*') then
            return Each;
         end if;
      end loop;
      return ' ';
   end Floating_Character;

   --  The digits of a magnitude with that many places, with no point and no zeros before it.
   function Rounded (Image : String; Places : Natural) return String is
      Point  : constant Positive := Find (Image, ".");
      Padded : String := '0' & Image (Image'First .. Point - 1) & Image (Point + 1 .. Image'Last)
        & String'(1 .. Places + 1 => '0');
      Units  : constant Positive := Point - Image'First + 1;
      Here   : Positive := Units + Places;
      First  : Positive := 1;
   begin
      if Padded (Here + 1) >= '5' then
         while Padded (Here) = '9' loop
            Padded (Here) := '0';
            Here := Here - 1;
         end loop;
         Padded (Here) := Character'Succ (Padded (Here));
      end if;
      while First <= Units and then Padded (First) = '0' loop
         First := First + 1;
      end loop;
      return Padded (First .. Units + Places);
   end Rounded;

   --  Puts digits into a picture from the right, and the floating symbol just before them. A
   --  floating '#' leaves '@' for each character of the currency.
   procedure Place_Figures
     (Cells : in out String; Figures : String; Floater : Character; Currency_Length : Positive) is
      Start  : constant Positive := Find (Cells, (1 => Floater));
      Symbol : constant Boolean := Floater not in 'Z' | '*';
      Left   : Natural := Figures'Length;
      Lead   : Positive := Find (Cells, "9.V");
      Spot   : Natural := 0;
   begin
      for Index in reverse Cells'Range loop
         if Lead > Cells'Last and then Cells (Index) = Floater then
            Lead := Index + 1;
         end if;
         if Cells (Index) = '9'
           or else (Cells (Index) = Floater and then Left > 0
             and then not (Symbol and Index = Start))
         then
            Cells (Index) := (if Left = 0 then '0' else Figures (Figures'First + Left - 1));
            Left := Natural'Max (Left, 1) - 1;
            Spot := (if Index < Lead then Index - 1 else Spot);
            Lead := Positive'Min (Lead, Index);
         elsif Cells (Index) = Floater and Spot = 0 then
            Spot := Index;
         end if;
      end loop;
      if Left > 0 or else (Floater = '#' and then Spot - Currency_Length + 1 < Start) then
         Overflow;
      elsif Floater /= ' ' then
         Cells (Start .. Lead - 1) := (others => (if Floater = '*' then '*' else ' '));
         if Floater = '#' then
            Cells (Spot - Currency_Length + 1 .. Spot) := (others => '@');
         elsif Symbol then
            Cells (Spot) := Floater;
         end if;
      end if;
   end Place_Figures;

   --  RM F.3.2(62-71), for a zero in a picture that has no '9'. A blank '$' leaves '~'.
   procedure Suppress_All (Cells : in out String; Picture : String; Floater : Character) is
      Start : constant Positive := Find (Picture, (1 => Floater));
      Stop  : Positive := Picture'Last;
   begin
      while not Has (".V" & Floater, Picture (Stop)) loop
         Stop := Stop - 1;
      end loop;
      if Floater = '*' or else Picture (Stop) = Floater then
         for Index in Start .. Stop loop
            if Picture (Index) /= 'V' and then (Floater /= '*' or else Picture (Index) /= '.') then
               Cells (Index) := (if Floater = '*' then '*' else ' ');
            end if;
         end loop;
         if Floater = '$' then
            Cells (Start) := '~';
         end if;
      end if;
   end Suppress_All;

   --  Replaces the signs, the currency and the blanks.
   function Spelled
     (Cells : String; Negative : Boolean; Currency_Length : Positive) return String is
      Result : String (1 .. Cells'Length + Currency_Length);
      Last   : Natural := 0;
      Spare  : constant Integer := Count (Cells, "#") - Currency_Length;

      procedure Add (Item : Character; Times : Natural := 1) is
      begin
         Result (Last + 1 .. Last + Times) := (others => Item);
         Last := Last + Times;
      end Add;

      procedure Add_Sign (If_Negative : Character; Otherwise : Character := ' ') is
      begin
         Add (if Negative then If_Negative else Otherwise);
      end Add_Sign;

   begin
      for Index in Cells'Range loop
         case Cells (Index) is
            when 'V'                   => null;
            when '+'                   => Add_Sign ('-', Otherwise => '+');
            when '<'                   => Add_Sign ('(');
            when '>'                   => Add_Sign (')');
            when '-' | 'C' | 'R' | 'D' => Add_Sign (Cells (Index));
            when 'B'                   => Add_Sign (if Has (Cells (1 .. Index), 'D') then 'B'
              else ' ');
            when '$'                   => Add ('$', Currency_Length);
            when '~'                   => Add (' ', Currency_Length);
            when '@'                   => Add ('$');
            when '#' =>
               if Spare < 0 then
                  Overflow;
               elsif Index = Find (Cells, "#") then
                  Add (' ', (if Index < Radix_Place (Cells) then Spare else 0));
                  Add ('$', Currency_Length);
                  Add (' ', (if Index < Radix_Place (Cells) then 0 else Spare));
               end if;
            when others => Add (Cells (Index));
         end case;
      end loop;
      return Result (1 .. Last);
   end Spelled;

   function Length (Picture : String; Currency_Length : Natural) return Natural is
     (Picture'Length + (if Has (Picture, '$') then Currency_Length - 1
      else 0) - Boolean'Pos (Has (Picture, 'V')));

   function Edit
     (Image, Picture  : String;
      Blank_When_Zero : Boolean;
      Currency_Length : Positive) return String is
      Radix    : constant Positive := Radix_Place (Picture);
      Floater  : constant Character := Floating_Character (Picture (1 .. Radix - 1));
      Negative : constant Boolean := Image (Image'First) = '-';
      Places   : constant Natural := Count (Picture (Radix + 1 .. Picture'Last), '9' & Floater);
      Figures  : constant String := Rounded (Image (Image'First + 1 .. Image'Last), Places);
      Zero     : constant Boolean := (for all Each of Figures => Each = '0');
      Cells    : String := Picture;
   begin
      if Blank_When_Zero and Zero then
         return (1 .. Length (Picture, Currency_Length) => ' ');
      elsif Negative and then Count (Picture, "+-<CD") = 0 then
         Overflow;
      end if;
      Place_Figures (Cells, Figures, Floater, Currency_Length);
      if Zero and then Floater /= ' ' and then not Has (Picture, '9') then
         Suppress_All (Cells, Picture, Floater);
      end if;
      return Spelled (Cells, Negative, Currency_Length);
   end Edit;

end System.Pictures;
