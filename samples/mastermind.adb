--  Mastermind, with four pegs in six colours. You can break the computer's code,
--  have it break yours, or compare its strategies. Type "help" for the commands.

with Ada.Float_Text_IO;
with Ada.Integer_Text_IO;
with Ada.Text_IO; use Ada.Text_IO;

procedure Mastermind is
   Peg_Count : constant := 4;
   Max_Turns : constant := 10;

   --  The rules of the game.
   package Codes is
      type Colour is (Red, Green, Blue, Yellow, Orange, Purple);
      type Position is range 1 .. Peg_Count;
      type Code is array (Position) of Colour;

      Colour_Count : constant := Colour'Pos (Colour'Last) + 1;
      type Code_Number is range 0 .. Colour_Count ** Peg_Count - 1;

      subtype Key_Count is Natural range 0 .. Peg_Count;

      --  A black key for each peg in its place, a white one for each that is elsewhere.
      type Score is record
         Black, White : Key_Count;
      end record;

      Solved : constant Score := (Black => Peg_Count, White => 0);

      function Judge (Guess, Secret : Code) return Score;
      function To_Code (Number : Code_Number) return Code;
      function Image (Item : Code) return String;
      function Image (Item : Score) return String;

      --  Reads a code written as the initials of its colours, such as "rgby".
      procedure Parse (Text : String; Item : out Code; Valid : out Boolean);
   end Codes;

   package body Codes is
      Initials : constant array (Colour) of Character := "rgbyop";

      function Judge (Guess, Secret : Code) return Score is
         type Tally is array (Colour) of Key_Count;
         In_Guess, In_Secret : Tally := (others => 0);
         Result              : Score := (0, 0);
      begin
         for Place in Position loop
            if Guess (Place) = Secret (Place) then
               Result.Black := Result.Black + 1;
            else
               In_Guess (Guess (Place)) := In_Guess (Guess (Place)) + 1;
               In_Secret (Secret (Place)) := In_Secret (Secret (Place)) + 1;
            end if;
         end loop;
         for Each in Colour loop
            Result.White := Result.White + Natural'Min (In_Guess (Each), In_Secret (Each));
         end loop;
         return Result;
      end Judge;

      function To_Code (Number : Code_Number) return Code is
         Rest   : Code_Number := Number;
         Result : Code;
      begin
         for Place in reverse Position loop
            Result (Place) := Colour'Val (Rest mod Colour_Count);
            Rest := Rest / Colour_Count;
         end loop;
         return Result;
      end To_Code;

      function Image (Item : Code) return String is
         Result : String (1 .. Peg_Count);
      begin
         for Index in Result'Range loop
            Result (Index) := Initials (Item (Position (Index)));
         end loop;
         return Result;
      end Image;

      function Image (Item : Score) return String is
         Blacks : constant String (1 .. Item.Black) := (others => 'X');
         Whites : constant String (1 .. Item.White) := (others => 'o');
         Holes  : constant String (1 .. Peg_Count - Item.Black - Item.White) := (others => '.');
      begin
         return Blacks & Whites & Holes;
      end Image;

      procedure Parse (Text : String; Item : out Code; Valid : out Boolean) is
      begin
         Item := (others => Colour'First);
         Valid := Text'Length = Peg_Count;
         if not Valid then
            return;
         end if;
         for Place in Position loop
            declare
               Letter : constant Character := Text (Text'First + Integer (Place) - 1);
               Known  : Boolean := False;
            begin
               for Each in Colour loop
                  if Initials (Each) = Letter then
                     Item (Place) := Each;
                     Known := True;
                  end if;
               end loop;
               Valid := Valid and Known;
            end;
         end loop;
      end Parse;
   end Codes;

   use Codes;

   --  A small generator, so that a seed gives the same games everywhere.
   package Dice is
      procedure Reset (Seed : Natural);
      function Roll (Sides : Positive) return Natural;
   end Dice;

   package body Dice is
      type Word is mod 2 ** 32;
      State : Word := 1;

      procedure Reset (Seed : Natural) is
      begin
         State := Word (Seed);
      end Reset;

      function Roll (Sides : Positive) return Natural is
      begin
         State := State * 1_664_525 + 1_013_904_223;
         return Natural (State / 2 ** 16) mod Sides;
      end Roll;
   end Dice;

   --  What the scores so far leave possible, and what to guess next.
   package Solvers is
      type Strategy is (First_Fit, Random_Fit, Smallest_Worst_Case, Most_Parts);
      type Solver is private;

      procedure Start (Item : out Solver);
      function Remaining (Item : Solver) return Natural;
      function Next_Guess (Item : Solver; Using : Strategy) return Code;
      procedure Learn (Item : in out Solver; Guess : Code; Answer : Score);
   private
      type Code_List is array (1 .. Natural (Code_Number'Last) + 1) of Code;

      type Solver is record
         Candidates : Code_List;
         Count      : Natural := 0;
      end record;
   end Solvers;

   package body Solvers is
      type Partition is array (Key_Count, Key_Count) of Natural;

      procedure Start (Item : out Solver) is
      begin
         for Index in Item.Candidates'Range loop
            Item.Candidates (Index) := To_Code (Code_Number (Index - 1));
         end loop;
         Item.Count := Item.Candidates'Length;
      end Start;

      function Remaining (Item : Solver) return Natural is (Item.Count);

      --  How many candidates would answer Guess with each score.
      function Split (Item : Solver; Guess : Code) return Partition is
         Sizes  : Partition := (others => (others => 0));
         Answer : Score;
      begin
         for Secret of Item.Candidates (1 .. Item.Count) loop
            Answer := Judge (Guess, Secret);
            Sizes (Answer.Black, Answer.White) := Sizes (Answer.Black, Answer.White) + 1;
         end loop;
         return Sizes;
      end Split;

      function Cost (Sizes : Partition; Using : Strategy) return Integer is
         Largest, Parts : Natural := 0;
      begin
         for Size of Sizes loop
            Largest := Natural'Max (Largest, Size);
            if Size > 0 then
               Parts := Parts + 1;
            end if;
         end loop;
         return (if Using = Most_Parts then -Parts else Largest);
      end Cost;

      function Cheapest (Item : Solver; Using : Strategy) return Code is
         Best      : Code := Item.Candidates (1);
         Best_Cost : Integer := Integer'Last;
         This_Cost : Integer;
      begin
         for Guess of Item.Candidates (1 .. Item.Count) loop
            This_Cost := Cost (Split (Item, Guess), Using);
            if This_Cost < Best_Cost then
               Best := Guess;
               Best_Cost := This_Cost;
            end if;
         end loop;
         return Best;
      end Cheapest;

      function Next_Guess (Item : Solver; Using : Strategy) return Code is
      begin
         case Using is
            when First_Fit =>
               return Item.Candidates (1);
            when Random_Fit =>
               return Item.Candidates (1 + Dice.Roll (Item.Count));
            when Smallest_Worst_Case | Most_Parts =>
               --  The opening never varies, and is the dearest to work out.
               if Item.Count = Item.Candidates'Length then
                  return (Red, Red, Green, (if Using = Most_Parts then Blue else Green));
               end if;
               return Cheapest (Item, Using);
         end case;
      end Next_Guess;

      procedure Learn (Item : in out Solver; Guess : Code; Answer : Score) is
         Kept : Natural := 0;
      begin
         for Index in 1 .. Item.Count loop
            if Judge (Guess, Item.Candidates (Index)) = Answer then
               Kept := Kept + 1;
               Item.Candidates (Kept) := Item.Candidates (Index);
            end if;
         end loop;
         Item.Count := Kept;
      end Learn;
   end Solvers;

   use Solvers;

   package Strategy_IO is new Enumeration_IO (Strategy);

   type Turn is record
      Guess  : Code;
      Answer : Score;
   end record;

   type History is array (Positive range <>) of Turn;

   Chosen : Strategy := Smallest_Worst_Case;

   function Random_Code return Code is
     (To_Code (Code_Number (Dice.Roll (Natural (Code_Number'Last) + 1))));

   function Ask (Prompt : String) return String is
   begin
      Put (Prompt);
      declare
         Line : constant String := Get_Line;
      begin
         Put_Line (Line);
         return Line;
      end;
   end Ask;

   procedure Show (Turns : History) is
   begin
      for Number in Turns'Range loop
         Ada.Integer_Text_IO.Put (Number, Width => 4);
         Put_Line ("  " & Image (Turns (Number).Guess) & "  " & Image (Turns (Number).Answer));
      end loop;
   end Show;

   function Self_Play (Secret : Code; Using : Strategy) return History is
      Mind  : Solver;
      Turns : History (1 .. Max_Turns);
   begin
      Start (Mind);
      for Number in Turns'Range loop
         Turns (Number).Guess := Next_Guess (Mind, Using);
         Turns (Number).Answer := Judge (Turns (Number).Guess, Secret);
         if Turns (Number).Answer = Solved then
            return Turns (1 .. Number);
         end if;
         Learn (Mind, Turns (Number).Guess, Turns (Number).Answer);
      end loop;
      return Turns;
   end Self_Play;

   --  You guess, and the computer keeps the secret.
   procedure Play is
      Secret : constant Code := Random_Code;
      Helper : Solver;
      Number : Positive := 1;
      Guess  : Code;
      Valid  : Boolean;
   begin
      Start (Helper);
      while Number <= Max_Turns loop
         declare
            Reply : constant String := Ask ("Guess" & Number'Image & "? ");
         begin
            exit when Reply = "resign";
            Parse (Reply, Guess, Valid);
            if Reply = "hint" then
               Put_Line ("  Try " & Image (Next_Guess (Helper, Chosen)) & ".");
            elsif not Valid then
               Put_Line ("  Type four of the letters rgbyop, or hint, or resign.");
            elsif Guess = Secret then
               Put_Line ("  You broke it in" & Number'Image & ".");
               return;
            else
               Learn (Helper, Guess, Judge (Guess, Secret));
               Put_Line ("  " & Image (Judge (Guess, Secret)) & " leaves" & Remaining (Helper)'Image);
               Number := Number + 1;
            end if;
         end;
      end loop;
      Put_Line ("  It was " & Image (Secret) & ".");
   end Play;

   function Ask_Score (Guess : Code) return Score is
      Black, White : Integer;
      Last         : Positive;
   begin
      loop
         declare
            Reply : constant String := Ask ("Black and white for " & Image (Guess) & "? ");
         begin
            Ada.Integer_Text_IO.Get (Reply, Black, Last);
            Ada.Integer_Text_IO.Get (Reply (Last + 1 .. Reply'Last), White, Last);
            if Black in Key_Count and then White in 0 .. Peg_Count - Black then
               return (Black, White);
            end if;
            Put_Line ("  There are only four pegs.");
         exception
            when Data_Error | End_Error =>
               Put_Line ("  Type two numbers.");
         end;
      end loop;
   end Ask_Score;

   --  The computer guesses, and you keep the secret.
   procedure Break is
      Mind   : Solver;
      Guess  : Code;
      Answer : Score;
   begin
      Start (Mind);
      for Number in 1 .. Max_Turns loop
         Guess := Next_Guess (Mind, Chosen);
         Answer := Ask_Score (Guess);
         if Answer = Solved then
            Put_Line ("  I broke it in" & Number'Image & ".");
            return;
         end if;
         Learn (Mind, Guess, Answer);
         if Remaining (Mind) = 0 then
            Put_Line ("  No code fits those answers.");
            return;
         end if;
      end loop;
      Put_Line ("  I give up.");
   end Break;

   procedure Demonstrate (Text : String) is
      Secret : Code;
      Valid  : Boolean;
   begin
      Parse (Text, Secret, Valid);
      Show (Self_Play ((if Valid then Secret else Random_Code), Chosen));
   end Demonstrate;

   procedure Compare (Games : Positive) is
      Secrets : constant array (1 .. Games) of Code := (others => Random_Code);
   begin
      Put_Line ("  strategy              mean  worst");
      for Using in Strategy loop
         declare
            Total, Worst, Length : Natural := 0;
         begin
            for Secret of Secrets loop
               Length := Self_Play (Secret, Using)'Length;
               Total := Total + Length;
               Worst := Natural'Max (Worst, Length);
            end loop;
            Put ("  ");
            Strategy_IO.Put (Using, Width => 20, Set => Lower_Case);
            Ada.Float_Text_IO.Put (Float (Total) / Float (Games), Fore => 3, Aft => 2, Exp => 0);
            Ada.Integer_Text_IO.Put (Worst, Width => 7);
            New_Line;
         end;
      end loop;
   end Compare;

   procedure Help is
   begin
      Put_Line ("  play            break the computer's code");
      Put_Line ("  break           have the computer break yours");
      Put_Line ("  show [CODE]     watch it break a code");
      Put_Line ("  compare GAMES   try every strategy on random codes");
      Put_Line ("  use STRATEGY    choose one of them");
      Put_Line ("  seed NUMBER     start the random codes afresh");
      Put_Line ("  quit");
   end Help;

   --  Carries out one line, and tells whether to go on.
   function Obey (Line : String) return Boolean is
      Gap : Positive := Line'First;
   begin
      while Gap <= Line'Last and then Line (Gap) /= ' ' loop
         Gap := Gap + 1;
      end loop;
      declare
         type Command is (Play, Break, Show, Compare, Seed, Help, Quit);
         Word    : String renames Line (Line'First .. Gap - 1);
         Operand : String renames Line (Gap + 1 .. Line'Last);
      begin
         if Word = "use" then
            Chosen := Strategy'Value (Operand);
            return True;
         end if;
         case Command'Value (Word) is
            when Play    => Mastermind.Play;
            when Break   => Mastermind.Break;
            when Show    => Demonstrate (Operand);
            when Compare => Mastermind.Compare (Positive'Value (Operand));
            when Seed    => Dice.Reset (Natural'Value (Operand));
            when Help    => Mastermind.Help;
            when Quit    => return False;
         end case;
      end;
      return True;
   exception
      when Constraint_Error =>
         Put_Line ("  I do not understand that. Try help.");
         return True;
   end Obey;

begin
   Put_Line ("Mastermind. The colours are r, g, b, y, o and p.");
   while Obey (Ask ("> ")) loop
      null;
   end loop;
exception
   when End_Error =>
      New_Line;
end Mastermind;
