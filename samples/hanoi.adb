--  The Tower of Hanoi. Reads the number of discs, solves the puzzle by recursion
--  and again by counting in binary, and checks that the two agree.

with Ada.Integer_Text_IO;
with Ada.Text_IO; use Ada.Text_IO;

procedure Hanoi is
   Max_Discs : constant := 16;
   Max_Drawn : constant := 4;

   type Peg is (Left, Middle, Right);
   subtype Disc_Count is Natural range 0 .. Max_Discs;
   subtype Disc is Disc_Count range 1 .. Max_Discs;
   type Disc_List is array (Disc) of Disc_Count;

   type Tower is record
      Height : Disc_Count := 0;
      Discs  : Disc_List := (others => 0);
   end record;

   type Board is array (Peg) of Tower;

   type Move is record
      From, To : Peg;
   end record;

   type Move_List is array (Positive range <>) of Move;

   Illegal_Move : exception;

   function Top (Of_Tower : Tower) return Natural is
     (if Of_Tower.Height = 0 then Natural'Last else Of_Tower.Discs (Of_Tower.Height));

   function Start (Discs : Disc) return Board is
      Result : Board;
   begin
      for Level in 1 .. Discs loop
         Result (Left).Discs (Level) := Discs - Level + 1;
      end loop;
      Result (Left).Height := Discs;
      return Result;
   end Start;

   procedure Apply (Pegs : in out Board; Step : Move) is
      Source : Tower renames Pegs (Step.From);
      Target : Tower renames Pegs (Step.To);
   begin
      if Top (Source) >= Top (Target) then
         raise Illegal_Move with Step.From'Image & " to " & Step.To'Image;
      end if;
      Target.Height := Target.Height + 1;
      Target.Discs (Target.Height) := Top (Source);
      Source.Discs (Source.Height) := 0;
      Source.Height := Source.Height - 1;
   end Apply;

   procedure Draw (Pegs : Board; Discs : Disc) is
      function Picture (Size : Disc_Count) return String is
         Margin : constant String (1 .. Discs - Size) := (others => ' ');
         Half   : constant String (1 .. Size) := (others => '=');
      begin
         return Margin & Half & '|' & Half & Margin;
      end Picture;
   begin
      for Level in reverse 1 .. Discs loop
         for Each of Pegs loop
            Put (' ' & Picture (Each.Discs (Level)));
         end loop;
         New_Line;
      end loop;
   end Draw;

   function Third (A, B : Peg) return Peg is (Peg'Val (3 - Peg'Pos (A) - Peg'Pos (B)));

   function By_Recursion (Discs : Disc; From, To : Peg) return Move_List is
      Spare : constant Peg := Third (From, To);
   begin
      if Discs = 1 then
         return (1 => (From, To));
      end if;
      return By_Recursion (Discs - 1, From, Spare)
        & Move'(From, To)
        & By_Recursion (Discs - 1, Spare, To);
   end By_Recursion;

   --  The bits of a move's number give its two pegs.
   function By_Counting (Discs : Disc) return Move_List is
      type Counter is mod 2 ** 32;

      function To_Peg (Code : Counter) return Peg is
      begin
         case Code mod 3 is
            when 0      => return Left;
            when 1      => return (if Discs mod 2 = 0 then Right else Middle);
            when others => return (if Discs mod 2 = 0 then Middle else Right);
         end case;
      end To_Peg;

      Result : Move_List (1 .. 2 ** Discs - 1);
   begin
      for Index in Result'Range loop
         declare
            N    : constant Counter := Counter (Index);
            From : constant Peg := To_Peg (N and (N - 1));
            To   : constant Peg := To_Peg ((N or (N - 1)) + 1);
         begin
            Result (Index) := (From, To);
         end;
      end loop;
      return Result;
   end By_Counting;

   procedure Solve (Discs : Disc) is
      Moves : constant Move_List := By_Recursion (Discs, From => Left, To => Right);
      Pegs  : Board := Start (Discs);
   begin
      for Number in Moves'Range loop
         Apply (Pegs, Moves (Number));
         if Discs <= Max_Drawn then
            Put_Line ("Move" & Number'Image & ": "
                      & Moves (Number).From'Image & " to " & Moves (Number).To'Image);
            Draw (Pegs, Discs);
         end if;
      end loop;
      Put_Line ("Moved" & Pegs (Right).Height'Image & " discs in" & Moves'Length'Image & " moves.");
      Put_Line ("Counting finds " & (if Moves = By_Counting (Discs) then "the same." else "others!"));
   end Solve;

   Discs : Integer;
begin
   loop
      Put ("Discs (0 to stop)? ");
      Ada.Integer_Text_IO.Get (Discs);
      New_Line;
      exit when Discs = 0;
      if Discs in Disc then
         Solve (Discs);
      else
         Put_Line ("Please choose from 1 to" & Disc'Last'Image & ".");
      end if;
   end loop;
exception
   when Data_Error | End_Error =>
      Put_Line ("That is not a number.");
end Hanoi;
