--  Arrays that are filled a piece at a time.
with Ada.Text_IO; use Ada.Text_IO;

procedure Buffers (N : Natural; Word : String) is
   procedure Stops_Early is
      Items : array (1 .. 6) of Integer;
      Last  : Natural := 0;
   begin
      for I in Items'Range loop
         exit when I > N;
         Items (I) := I;
         Last := I;
      end loop;
      for I in 1 .. Last loop
         Put (Items (I)'Image);
      end loop;
      Put (Items (6)'Image);  -- WARNING maybe-undefined-read
   end Stops_Early;

   procedure Padding is
      Bare, Padded : String (1 .. 8);
   begin
      Bare (1 .. Word'Length) := Word;
      Padded (1 .. Word'Length) := Word;
      Padded (Word'Length + 1 .. 8) := (others => ' ');
      Put (Padded);
      Put (Bare);  -- WARNING maybe-undefined-read
   end Padding;

   procedure Border is
      Open, Closed : array (0 .. 4, 0 .. 4) of Character;
   begin
      for I in 0 .. 4 loop
         Open (0, I) := '#';
         Open (4, I) := '#';
         Open (I, 0) := '#';
         Closed (0, I) := '#';
         Closed (4, I) := '#';
         Closed (I, 0) := '#';
         Closed (I, 4) := '#';
      end loop;
      for Row in 0 .. 4 loop
         Put (Closed (Row, 4));
         Put (Open (Row, 4));  -- WARNING maybe-undefined-read
      end loop;
   end Border;

   procedure Knapsack is
      Weight : constant array (1 .. 3) of Positive := (1, 2, 3);
      Best   : array (0 .. 3, 0 .. N) of Natural;
   begin
      for Room in 0 .. N loop
         Best (0, Room) := 0;
      end loop;
      for Item in 1 .. 3 loop
         for Room in 0 .. N loop
            Best (Item, Room) := Best (Item - 1, Room);
            if Weight (Item) <= Room then
               Best (Item, Room) := Best (Item - 1, Room - Weight (Item)) + Item;
            end if;
         end loop;
      end loop;
      Put (Best (3, N)'Image);
   end Knapsack;

   procedure Ring is
      Queue            : array (0 .. 7) of Integer;
      Head, Tail, Size : Natural := 0;
   begin
      for I in 1 .. N loop
         exit when Size = 8;
         Queue (Tail) := I;
         Tail := (Tail + 1) mod 8;
         Size := Size + 1;
      end loop;
      for Turn in 1 .. Size loop
         Put (Queue (Head)'Image);
         Head := (Head + 1) mod 8;
      end loop;
   end Ring;

   --  The caller has measured the result.
   function Escaped (Length : Natural) return String is
      Result : String (1 .. Length);
      Next   : Positive := 1;
   begin
      for C of Word loop
         if C = '"' then
            Result (Next .. Next + 1) := "\""";
            Next := Next + 2;
         else
            Result (Next) := C;
            Next := Next + 1;
         end if;
      end loop;
      return Result;
   end Escaped;

   procedure Not_Empty is
      Last : Character;
   begin
      if Word /= "" then
         for C of Word loop
            Last := C;
         end loop;
         Put (Last);
      end if;
   end Not_Empty;
begin
   null;
end Buffers;
