--  Correct idioms are proved, so even the strict model reports nothing.
-- FLAGS: --uv-model strict
with Ada.Text_IO; use Ada.Text_IO;

procedure Proofs (Text : String; Rows, Columns : Positive) is
   function Doubled return String is
      Result : String (1 .. 2 * Text'Length);
   begin
      for I in 1 .. Text'Length loop
         Result (2 * I - 1) := Text (Text'First + I - 1);
         Result (2 * I) := ' ';
      end loop;
      return Result;
   end Doubled;

   procedure Slices is
      Line : String (1 .. 12);
   begin
      Line (1 .. 4) := "left";
      Line (9 .. 12) := "last";
      Line (5 .. 8) := " to ";
      Put_Line (Line);
   end Slices;

   function Corner return Integer is
      Grid : array (1 .. Rows, 1 .. Columns) of Integer;
      Sum  : Integer;
   begin
      for Row in 1 .. Rows loop
         for Column in 1 .. Columns loop
            Sum := 0;
            for K in 1 .. Column loop
               Sum := Sum + Row * K;
            end loop;
            Grid (Row, Column) := Sum;
         end loop;
      end loop;
      return Grid (Rows, Columns);
   end Corner;

   procedure Stack is
      Items : array (1 .. 8) of Character;
      Top   : Natural := 0;
   begin
      for C of Text loop
         if C = '(' and Top < 8 then
            Top := Top + 1;
            Items (Top) := C;
         elsif Top > 0 then
            Put (Items (Top));
            Top := Top - 1;
         end if;
      end loop;
   end Stack;

   procedure Kinds is
      type Kind is (Single, Pair);
      type Token is record
         Form          : Kind;
         First, Second : Integer;
      end record;
      function Scan return Token is
         Result : Token;
      begin
         Result.Form := (if Rows > 1 then Pair else Single);
         Result.First := Rows;
         if Result.Form = Pair then
            Result.Second := Columns;
         end if;
         return Result;
      end Scan;
      Next : constant Token := Scan;
   begin
      Put (Next.First'Image);
      if Next.Form = Pair then
         Put (Next.Second'Image);
      end if;
   end Kinds;

   procedure Refusal is
      procedure Require (Holds : Boolean) is
      begin
         if not Holds then
            raise Program_Error;
         end if;
      end Require;
      Width : Natural;
   begin
      if Rows < 80 then
         Width := Rows;
      else
         Require (False);
      end if;
      Put (Width'Image);
   end Refusal;

   procedure Made_To_Measure is
      type Vector is array (Positive range <>) of Integer;
      type Vector_Access is access Vector;
      procedure Copy (From : Vector; To : out Vector) is
      begin
         for I in From'Range loop
            To (I) := From (I);
         end loop;
      end Copy;
      Source : constant Vector_Access := new Vector'(1 .. Rows => 0);
      Target : constant Vector_Access := new Vector (1 .. Rows);
   begin
      Copy (Source.all, Target.all);
      Put (Target (Rows)'Image);
   end Made_To_Measure;
begin
   Put_Line (Doubled & Corner'Image);
   Slices;
   Stack;
   Kinds;
   Refusal;
   Made_To_Measure;
end Proofs;
