--  Elements, slices and loops that fill an array or provably miss a part of it.
with Ada.Text_IO;         use Ada.Text_IO;
with Ada.Integer_Text_IO; use Ada.Integer_Text_IO;

procedure Arrays is
   type Vector is array (Integer range <>) of Integer;
   type Grid is array (1 .. 50, 1 .. 60) of Integer;

   function Sum (V : Vector) return Integer is
      Total : Integer := 0;
   begin
      for E of V loop
         Total := Total + E;  -- WARNING maybe-undefined-read: `Short (...)`
      end loop;
      return Total;
   end Sum;

   procedure Fill (V : out Vector) is
   begin
      for I in V'Range loop
         V (I) := I;
      end loop;
   end Fill;

   procedure One_Element is
      A : Vector (1 .. 10);
      I : Integer;
   begin
      A (5) := 0;
      Get (I);
      Put (A (5));
      Put (A (I));  -- WARNING maybe-undefined-read: `A (I)`
   end One_Element;

   procedure Constants is
      A, B : Vector (1 .. 3);
   begin
      A (1) := 1; A (3) := 3; A (2) := 2;
      B (1) := 1; B (3) := 3;
      for I in 1 .. 3 loop
         Put (A (I));
         Put (B (I));  -- WARNING maybe-undefined-read
      end loop;
   end Constants;

   procedure Slices (N : Positive) is
      Whole, Gap, Split : String (1 .. 8);
   begin
      Whole (1 .. 3) := "abc";
      Whole (4 .. 8) := (others => '.');
      Gap (1 .. 3) := "abc";
      Gap (5 .. 8) := Whole (1 .. 4);
      Split (1 .. N) := (others => 'x');
      Split (N + 1 .. 8) := (others => ' ');
      Put_Line (Whole & Split & Gap (5 .. 7));
      Put_Line (Gap);  -- WARNING maybe-undefined-read
   end Slices;

   procedure Off_By_One (N : Positive) is
      A, B, C : Vector (0 .. N);
   begin
      for I in 1 .. N loop
         A (I) := I;
         B (I) := I;
      end loop;
      B (0) := 0;
      for I in reverse 0 .. N - 1 loop
         C (I + 1) := I;
      end loop;
      Put (A (N) + C (1) + Sum (B));
      for I in A'Range loop
         Put (A (I));  -- WARNING maybe-undefined-read
      end loop;
      Put (C (0));  -- WARNING maybe-undefined-read
   end Off_By_One;

   procedure While_Fill is
      A, B : Vector (1 .. 100);
      I    : Positive := 1;
   begin
      while I < 100 loop
         A (I) := 0;
         I := I + 1;
      end loop;
      I := 1;
      while I <= 100 loop
         B (I) := 0;
         I := I + 1;
      end loop;
      Put (A (99) + Sum (B));
      Put (A (100));  -- WARNING maybe-undefined-read
   end While_Fill;

   procedure Two_Dimensions (R, C : Positive) is
      Full, Narrow, Lower, Mirror : Grid;
   begin
      for I in Grid'Range (1) loop
         for J in Grid'Range (2) loop
            Full (I, J) := 0;
         end loop;
         for J in 1 .. 50 loop
            Narrow (I, J) := 0;
         end loop;
         for J in 1 .. I loop
            Lower (I, J) := 0;
            Mirror (I, J) := 0;
            Mirror (J, I) := 0;
         end loop;
      end loop;
      Put (Full (R, C) + Lower (R, R) + Mirror (3, 40));
      Put (Narrow (R, C));  -- WARNING maybe-undefined-read
      Put (Lower (1, 2));  -- WARNING maybe-undefined-read
   end Two_Dimensions;

   procedure Recurrence is
      F, G : Vector (1 .. 90);
   begin
      F (1) := 1;
      F (2) := 1;
      G (2) := 1;
      for I in 3 .. 90 loop
         F (I) := F (I - 1) + F (I - 2);
         G (I) := G (I - 2);  -- WARNING maybe-undefined-read
      end loop;
      Put (Sum (F));
   end Recurrence;

   procedure Table (A, B : String) is
      D : array (0 .. A'Length, 0 .. B'Length) of Natural;
   begin
      for I in D'Range (1) loop
         D (I, 0) := I;
      end loop;
      for J in D'Range (2) loop
         D (0, J) := J;
      end loop;
      for I in 1 .. A'Length loop
         for J in 1 .. B'Length loop
            D (I, J) := D (I - 1, J) + D (I, J - 1) + D (I - 1, J - 1);
         end loop;
      end loop;
      Put (D (A'Length, B'Length));
   end Table;

   procedure Buffer (Text : String) is
      Kept, Ahead : String (1 .. 80);
      Last : Natural := 0;
   begin
      for C of Text loop
         if C /= ' ' then
            Last := Last + 1;
            Kept (Last) := C;
            Ahead (Last) := C;
         end if;
      end loop;
      Put_Line (Kept (1 .. Last));
      Put (Ahead (Last + 1));  -- WARNING maybe-undefined-read
   end Buffer;

   procedure Stack (Text : String) is
      Items : Vector (1 .. 20);
      Top   : Natural := 0;
      procedure Push (N : Integer) is
      begin
         Top := Top + 1;
         Items (Top) := N;
      end Push;
   begin
      for C of Text loop
         if C = '(' then
            Push (1);
         else
            Put (Items (Top));
            Top := Top - 1;
         end if;
      end loop;
   end Stack;

   procedure Merge (Left, Right : Vector) is
      Result : Vector (1 .. Left'Length + Right'Length);
      K      : Natural := 0;
   begin
      for E of Left loop
         K := K + 1;
         Result (K) := E;
      end loop;
      for E of Right loop
         K := K + 1;
         Result (K) := E;
      end loop;
      Put (Sum (Result));
   end Merge;

   procedure Flags (Key : Positive) is
      Used   : array (1 .. 9) of Boolean := (others => False);
      Values : Vector (1 .. 9);
   begin
      Used (Key) := True;
      Values (Key) := 1;
      for I in Used'Range loop
         if Used (I) then
            Put (Values (I));
         end if;
      end loop;
   end Flags;

   procedure Reversed (Text : String) is
      Result : String (1 .. Text'Length);
   begin
      for I in Text'Range loop
         Result (Text'Last - I + 1) := Text (I);
      end loop;
      Put_Line (Result);
   end Reversed;

   procedure Through_Calls is
      Long, Short : Vector (1 .. 500);
   begin
      Fill (Long (1 .. 100));
      Fill (Long (101 .. 500));
      Fill (Short (1 .. 499));
      Put (Sum (Long) + Sum (Short (2 .. 9)));
      Put (Sum (Short));
   end Through_Calls;

   procedure By_Name (Now : Boolean) is
      type Day is (Mon, Tue, Wed, Thu, Fri);
      Hours, Rota : array (Day) of Natural;
   begin
      for D in Mon .. Thu loop
         Hours (D) := 8;
         Rota (D) := 8;
      end loop;
      Rota (Fri) := 4;
      for D in Day loop
         Put (Rota (D));
         if Now then
            Put (Hours (D));  -- WARNING maybe-undefined-read
         end if;
      end loop;
   end By_Name;

   procedure Early_Exit (Stop : Integer) is
      A, B : Vector (1 .. 64);
   begin
      for I in A'Range loop
         exit when I > Stop;
         A (I) := 0;
      end loop;
      for I in B'Range loop
         if I > Stop then
            B (I) := 0;
         else
            B (I) := 1;
         end if;
      end loop;
      Put (B (64));
      Put (A (64));  -- WARNING maybe-undefined-read
   end Early_Exit;

   procedure Every_Other is
      A, B : Vector (1 .. 8);
   begin
      for I in A'Range loop
         if I mod 2 = 0 then
            A (I) := 0;
            B (I) := 0;
         end if;
      end loop;
      for I in B'Range loop
         if I mod 2 = 1 then
            B (I) := 1;
         end if;
      end loop;
      for I in A'Range loop
         Put (B (I));
         Put (A (I));  -- WARNING maybe-undefined-read
      end loop;
   end Every_Other;

   procedure Computed_Indices (Key : Natural; Order : Vector) is
      Both, Even, One, Shuffled : Vector (1 .. 10);
   begin
      for I in 1 .. 5 loop
         Both (2 * I) := 0;
         Both (11 - 2 * I) := 0;
         Even (2 * I) := 0;
      end loop;
      for I in 1 .. 10 loop
         Shuffled (Order (I)) := I;
      end loop;
      One (Key mod 10 + 1) := 1;
      for I in 1 .. 10 loop
         Put (Both (I) + Shuffled (I));
         Put (Even (I));  -- WARNING maybe-undefined-read
         Put (One (I));  -- WARNING maybe-undefined-read
      end loop;
   end Computed_Indices;

   function From_Both_Ends (Text : String) return String is
      Result : String (Text'Range);
      Last   : Natural := Text'Last;
   begin
      for First in Text'First .. Text'First + (Text'Length - 1) / 2 loop
         Result (First) := Text (Last);
         Result (Last) := Text (First);
         Last := Last - 1;
      end loop;
      return Result;
   end From_Both_Ends;

   procedure Copied is
      A, B : Vector (1 .. 4);
   begin
      A (1) := 0;
      A (2) := 0;
      B (3 .. 4) := A (1 .. 2);
      B (1 .. 2) := A (3 .. 4);
      Put (B (4));
      Put (B (1));  -- WARNING maybe-undefined-read
   end Copied;
begin
   null;
end Arrays;
