--  A matcher keeps the text of its expression, which is checked once and then interpreted.

with Ada.Characters.Handling; use Ada.Characters.Handling;
with GNAT.IO;

package body GNAT.Regpat is

   --  The length of a class such as [:alpha:] that starts at From, or zero.
   function Named_Length (Text : String; From : Positive) return Natural is
   begin
      if From < Text'Last and then Text (From .. From + 1) = "[:" then
         for Stop in From + 3 .. Text'Last loop
            if Text (Stop - 1 .. Stop) = ":]" then
               return Stop - From + 1;
            end if;
         end loop;
      end if;
      return 0;
   end Named_Length;

   --  The index just after the character, escape, class or group that starts at From.
   function After_Atom (Text : String; From : Positive) return Positive is
      Here : Positive := From + 1;
   begin
      case Text (From) is
         when '\' =>
            null;
         when '[' =>
            Here := Here + Boolean'Pos (Here <= Text'Last and then Text (Here) = '^');
            loop
               Here := Here + (if Here <= Text'Last and then Text (Here) = '\' then 2
                               else Natural'Max (Named_Length (Text, Here), 1));
               exit when Here > Text'Last or else Text (Here) = ']';
            end loop;
         when '(' =>
            while Here <= Text'Last and then Text (Here) /= ')' loop
               Here := After_Atom (Text, Here);
            end loop;
         when ')' =>
            raise Expression_Error with "a parenthesis is not matched";
         when others =>
            return Here;
      end case;
      if Here > Text'Last then
         raise Expression_Error with "the expression ends too early";
      end if;
      return Here + 1;
   end After_Atom;

   function Captures (Text : String; Open : Positive) return Boolean is
     (Text (Open) = '(' and then Text (Open + 1) /= '?');

   --  The number of capturing groups that open before that index.
   function Groups (Text : String; Before : Positive) return Natural is
      Here  : Positive := Text'First;
      Total : Natural := 0;
   begin
      while Here < Before loop
         Total := Total + Boolean'Pos (Captures (Text, Here));
         Here := (if Text (Here) in '(' | ')' then Here + 1 else After_Atom (Text, Here));
      end loop;
      return Total;
   end Groups;

   type Repetition is record
      Least, Most : Natural := 1;
      Greedy      : Boolean := True;
      After       : Positive;
   end record;

   function Repetition_At (Text : String; From : Positive) return Repetition is
      Result : Repetition := (After => From + 1, others => <>);

      function Next_Is (Item : Character) return Boolean is
        (Result.After <= Text'Last and then Text (Result.After) = Item);

      function Number (Default : Natural) return Natural is
         First : constant Positive := Result.After;
      begin
         while Result.After <= Text'Last and then Is_Digit (Text (Result.After)) loop
            Result.After := Result.After + 1;
         end loop;
         return (if Result.After = First then Default
           else Natural'Value (Text (First .. Result.After - 1)));
      end Number;

   begin
      if From > Text'Last or else Text (From) not in '*' | '+' | '?' | '{' then
         return (After => From, others => <>);
      elsif Text (From) = '{' then
         Result.Least := Number (0);
         Result.Most := Result.Least;
         if Next_Is (',') then
            Result.After := Result.After + 1;
            Result.Most := Number (Natural'Last);
         end if;
         if not Next_Is ('}') then
            return (After => From, others => <>);
         end if;
         Result.After := Result.After + 1;
      else
         Result.Least := Boolean'Pos (Text (From) = '+');
         Result.Most := (if Text (From) = '?' then 1 else Natural'Last);
      end if;
      Result.Greedy := not Next_Is ('?');
      Result.After := Result.After + Boolean'Pos (not Result.Greedy);
      return Result;
   end Repetition_At;

   function Is_Word (Item : Character) return Boolean is (Is_Alphanumeric (Item) or Item = '_');

   function Escaped (Letter : Character) return Character is
     (case Letter is when 'n' => ASCII.LF, when 'r' => ASCII.CR, when 't' => ASCII.HT,
      when 'f' => ASCII.FF, when 'e' => ASCII.ESC, when 'a' => ASCII.BEL, when others => Letter);

   function In_Escape (Letter, Item : Character) return Boolean is
     (case Letter is when 'd' | 'D' => Is_Digit (Item) = (Letter = 'd'),
      when 'w' | 'W' => Is_Word (Item) = (Letter = 'w'),
      when 's' | 'S' => (Item in ' ' | ASCII.HT .. ASCII.CR) = (Letter = 's'),
      when others => Item = Escaped (Letter));

   function In_Named (Name : String; Item : Character) return Boolean is
     (if Name /= "" and then Name (Name'First) = '^'
      then not In_Named (Name (Name'First + 1 .. Name'Last), Item)
      elsif Name = "alnum" then Is_Alphanumeric (Item)
      elsif Name = "alpha" then Is_Letter (Item)
      elsif Name = "ascii" then Item <= ASCII.DEL
      elsif Name = "blank" then Item in ' ' | ASCII.HT
      elsif Name = "cntrl" then Is_Control (Item)
      elsif Name = "digit" then Is_Digit (Item)
      elsif Name = "graph" then Is_Graphic (Item) and Item /= ' '
      elsif Name = "lower" then Is_Lower (Item)
      elsif Name = "print" then Is_Graphic (Item)
      elsif Name = "punct" then Is_Special (Item) and Item /= ' '
      elsif Name = "space" then In_Escape ('s', Item)
      elsif Name = "upper" then Is_Upper (Item)
      elsif Name = "word" then Is_Word (Item)
      elsif Name = "xdigit" then Is_Hexadecimal_Digit (Item)
      else raise Expression_Error with "no class of characters is named " & Name);

   function In_Class (Members : String; Item : Character) return Boolean is
      Here : Positive := Members'First;
      Low  : Character;

      function Take return Character is
      begin
         Here := Here + (if Members (Here) = '\' then 2 else 1);
         return (if Here - 2 >= Members'First and then Members (Here - 2) = '\'
           then Escaped (Members (Here - 1)) else Members (Here - 1));
      end Take;

   begin
      while Here <= Members'Last loop
         if Named_Length (Members, Here) > 0 then
            if In_Named (Members (Here + 2 .. Here + Named_Length (Members, Here) - 3), Item) then
               return True;
            end if;
            Here := Here + Named_Length (Members, Here);
         elsif Members (Here) = '\' and then To_Lower (Members (Here + 1)) in 'd' | 'w' | 's' then
            if In_Escape (Take, Item) then
               return True;
            end if;
         else
            Low := Take;
            if Here < Members'Last and then Members (Here) = '-' then
               Here := Here + 1;
               if Item in Low .. Character'(Take) then
                  return True;
               end if;
            elsif Item = Low then
               return True;
            end if;
         end if;
      end loop;
      return False;
   end In_Class;

   --  Whether an atom that stands for one character admits this one.
   function Admits (Atom : String; Item : Character; Flags : Regexp_Flags) return Boolean is
      Head    : constant Character := Atom (Atom'First);
      Negated : constant Boolean := Head = '[' and then Atom (Atom'First + 1) = '^';

      function Exactly (Item : Character) return Boolean is
        (case Head is when '.' => Item /= ASCII.LF or (Flags and Single_Line) /= 0,
         when '\' => In_Escape (Atom (Atom'Last), Item),
         when '[' =>
         In_Class (Atom (Atom'First + 1 + Boolean'Pos (Negated) .. Atom'Last - 1), Item),
         when others => Item = Head);

   begin
      return Negated xor (if (Flags and Case_Insensitive) = 0 then Exactly (Item)
                          else Exactly (To_Lower (Item)) or Exactly (To_Upper (Item)));
   end Admits;

   function Is_Anchor (Atom : String) return Boolean is
     (Atom = "^" or Atom = "$" or Atom = "\b" or Atom = "\B" or Atom = "\A" or Atom = "\G");

   function Anchored (Atom, Data : String; Place : Positive; Flags : Regexp_Flags) return Boolean is
      Lines  : constant Boolean := (Flags and Multiple_Lines) /= 0;
      Before : constant Character := (if Place > Data'First then Data (Place - 1) else ASCII.NUL);
      After  : constant Character := (if Place <= Data'Last then Data (Place) else ASCII.NUL);
   begin
      return (case Atom (Atom'Last) is
        when '^' => Place = Data'First or (Lines and Before = ASCII.LF),
        when '$' => Place > Data'Last or (Lines and After = ASCII.LF),
        when 'A' => Place = Data'First, when 'G' => Place > Data'Last,
        when 'b' => Is_Word (Before) /= Is_Word (After),
        when others => Is_Word (Before) = Is_Word (After));
   end Anchored;

   --  Each of the mutually recursive functions matches a part of Text at Place, and then asks Rest
   --  whether the remainder of the expression matches where that part ended.
   procedure Search
     (Text, Data : String; From : Positive; Flags : Regexp_Flags; Found : out Match_Array) is
      function Choice
        (Low   : Positive;
         High  : Natural;
         Place : Positive;
         Rest  : access function (Place : Positive) return Boolean) return Boolean;

      function Group
        (Open, Close, Place : Positive;
         Rest               : access function (Place : Positive) return Boolean) return Boolean is
         function Noted (Stop : Positive) return Boolean is
            Number : constant Positive := Groups (Text, Open + 1);
            Old    : constant Match_Location := Found (Number);
         begin
            Found (Number) := (Place, Stop - 1);
            if Rest (Stop) then
               return True;
            end if;
            Found (Number) := Old;
            return False;
         end Noted;

      begin
         return (if Captures (Text, Open) then Choice (Open + 1, Close - 1, Place, Noted'Access)
                 else Choice (Open + 3, Close - 1, Place, Rest));
      end Group;

      function Repeat_Group
        (Open, Close : Positive;
         Times       : Repetition;
         Done        : Natural;
         Place       : Positive;
         Rest        : access function (Place : Positive) return Boolean) return Boolean is
         function Again (Stop : Positive) return Boolean is
           (if Stop = Place then Rest (Stop)
            else Repeat_Group (Open, Close, Times, Done + 1, Stop, Rest));

         function More return Boolean is
           (Done < Times.Most and then Group (Open, Close, Place, Again'Access));

      begin
         return (if Done < Times.Least then More
                 elsif Times.Greedy then More or else Rest (Place)
                 else Rest (Place) or else More);
      end Repeat_Group;

      function Sequence
        (Low   : Positive;
         High  : Natural;
         Place : Positive;
         Rest  : access function (Place : Positive) return Boolean) return Boolean is
         Stop  : constant Positive := (if Low > High then Low else After_Atom (Text, Low));
         Atom  : String renames Text (Low .. Stop - 1);
         Times : constant Repetition := Repetition_At (Text (1 .. High), Stop);
         Count : Natural := 0;

         function Next (Place : Positive) return Boolean is
           (Sequence (Times.After, High, Place, Rest));

      begin
         if Low > High then
            return Rest (Place);
         elsif Text (Low) = '(' then
            return Repeat_Group (Low, Stop - 1, Times, 0, Place, Next'Access);
         elsif Is_Anchor (Atom) then
            return Anchored (Atom, Data, Place, Flags) and then Next (Place);
         elsif Text (Low) = '\' and then Text (Stop - 1) in '1' .. '9' then
            declare
               Earlier : constant Match_Location :=
                 Found (Natural'Value (Text (Stop - 1 .. Stop - 1)));
               Last    : constant Natural := Place + Earlier.Last - Earlier.First;
            begin
               return Earlier /= No_Match and then Last <= Data'Last
                 and then Data (Place .. Last) = Data (Earlier.First .. Earlier.Last)
                 and then Next (Last + 1);
            end;
         end if;
         while Count < Times.Most and then Place + Count <= Data'Last
           and then Admits (Atom, Data (Place + Count), Flags)
         loop
            Count := Count + 1;
         end loop;
         return (for some Step in Times.Least .. Count =>
                   Next (Place + (if Times.Greedy then Count - Step + Times.Least else Step)));
      end Sequence;

      function Choice
        (Low   : Positive;
         High  : Natural;
         Place : Positive;
         Rest  : access function (Place : Positive) return Boolean) return Boolean
      is
         Bar : Positive := Low;
      begin
         while Bar <= High and then Text (Bar) /= ASCII.Bar loop
            Bar := After_Atom (Text, Bar);
         end loop;
         return Sequence (Low, Bar - 1, Place, Rest)
           or else (Bar <= High and then Choice (Bar + 1, High, Place, Rest));
      end Choice;

      function Finish (Place : Positive) return Boolean is
      begin
         Found (0).Last := Place - 1;
         return True;
      end Finish;

   begin
      Found := (others => No_Match);
      for Start in From .. Natural'Max (Data'Last + 1, From) loop
         if Choice (1, Text'Last, Start, Finish'Access) then
            Found (0).First := Start;
            return;
         end if;
      end loop;
   end Search;

   function Text_Of (Matcher : Pattern_Matcher) return String is
      Result : String (1 .. Natural (Matcher.Length));
   begin
      for Index in Result'Range loop
         Result (Index) := Matcher.Text (Program_Size (Index));
      end loop;
      return Result;
   end Text_Of;

   procedure Compile
     (Matcher              : out Pattern_Matcher;
      Expression           : String;
      Final_Code_Size      : out Program_Size;
      Flags                : Regexp_Flags := No_Flags;
      Error_When_Too_Small : Boolean := True) is
      Here : Integer := Expression'First;
   begin
      while Here <= Expression'Last loop
         if Expression (Here) in '*' | '+' | '?' then
            raise Expression_Error with "a repetition follows nothing";
         end if;
         Here := Repetition_At (Expression, After_Atom (Expression, Here)).After;
      end loop;
      Final_Code_Size := Expression'Length;
      if Final_Code_Size <= Matcher.Size then
         Matcher := (Matcher.Size, True, Flags, Final_Code_Size, (others => ' '));
         for Index in Expression'Range loop
            Matcher.Text (Program_Size (Index - Expression'First + 1)) := Expression (Index);
         end loop;
      elsif Error_When_Too_Small then
         raise Expression_Error with "the matcher is too small for the expression";
      end if;
   end Compile;

   procedure Compile
     (Matcher : out Pattern_Matcher; Expression : String; Flags : Regexp_Flags := No_Flags)
   is
      Size : Program_Size;
   begin
      Compile (Matcher, Expression, Size, Flags);
   end Compile;

   function Compile
     (Expression : String; Flags : Regexp_Flags := No_Flags) return Pattern_Matcher
   is
      Result : Pattern_Matcher (Expression'Length);
   begin
      Compile (Result, Expression, Flags);
      return Result;
   end Compile;

   function Paren_Count (Regexp : Pattern_Matcher) return Match_Count is
     (Groups (Text_Of (Regexp), Natural (Regexp.Length) + 1));

   procedure Dump (Self : Pattern_Matcher) is
   begin
      IO.Put_Line (Text_Of (Self) & " with flags" & Self.Flags'Image);
   end Dump;

   function Quote (Str : String) return String is
     (if Str = "" then ""
      elsif (for some Mark of String'("^$*+?{}[]().\" & ASCII.Bar) => Mark = Str (Str'First))
      then '\' & Str (Str'First) & Quote (Str (Str'First + 1 .. Str'Last))
      else Str (Str'First) & Quote (Str (Str'First + 1 .. Str'Last)));

   procedure Match
     (Self       : Pattern_Matcher;
      Data       : String;
      Matches    : out Match_Array;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last)
   is
      Found : Match_Array (0 .. Natural'Max (Paren_Count (Self), 9));
   begin
      if Self.Compiled then
         Search (Text_Of (Self), Data (Data'First .. Integer'Min (Data_Last, Data'Last)),
           Integer'Max (Data_First, Data'First), Self.Flags, Found);
      end if;
      for Index in Matches'Range loop
         Matches (Index) := (if Index in Found'Range then Found (Index) else No_Match);
      end loop;
   end Match;

   function Match
     (Self       : Pattern_Matcher;
      Data       : String;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Natural
   is
      Matches : Match_Array (0 .. 0);
   begin
      Match (Self, Data, Matches, Data_First, Data_Last);
      return (if Matches (0) = No_Match then Data'First - 1 else Matches (0).First);
   end Match;

   function Match
     (Self       : Pattern_Matcher;
      Data       : String;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Boolean is
     (Natural'(Match (Self, Data, Data_First, Data_Last)) >= Data'First);

   procedure Match
     (Expression : String;
      Data       : String;
      Matches    : out Match_Array;
      Size       : Program_Size := Auto_Size;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) is
   begin
      Match (Compile (Expression), Data, Matches, Data_First, Data_Last);
   end Match;

   function Match
     (Expression : String;
      Data       : String;
      Size       : Program_Size := Auto_Size;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Natural is
     (Match (Compile (Expression), Data, Data_First, Data_Last));

   function Match
     (Expression : String;
      Data       : String;
      Size       : Program_Size := Auto_Size;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Boolean is
     (Match (Compile (Expression), Data, Data_First, Data_Last));

end GNAT.Regpat;
