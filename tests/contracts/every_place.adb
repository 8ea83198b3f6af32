-- FLAGS: --assertions
-- OUTPUT: ..!!!!!!!!!!.!.!.!!.!.
with Ada.Assertions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Every_Place is
   type Span is record
      Low, High : Integer;
   end record with Dynamic_Predicate => Span.Low <= Span.High;
   procedure Look (S : Span) is null;
   procedure Touch (S : in out Span) is null;
   Good : constant Span := (1, 7);
   Bad  : Span := Good;

   generic
      with function Step (N : Integer) return Integer is <> with Pre => N > 0, Post => Step'Result < 10;
   function Apply (N : Integer) return Integer;
   function Apply (N : Integer) return Integer is (Step (N));
   function Step (N : Integer) return Integer is (N);
   function Named is new Apply (Step);
   function Boxed is new Apply;
   function Negated is new Apply ("-");

   type Event is tagged record
      Start : Integer;
   end record;
   type Meeting is new Event with record
      Finish : Integer;
   end record with Dynamic_Predicate => Start < Finish;

   subtype Even is Integer;
   pragma Predicate (Even, Even mod 2 = 0);
   procedure Halve (N : Integer);
   pragma Pre (N mod 2 = 0);
   procedure Halve (N : Integer) is
   begin
      null;
   end Halve;

   type Row is array (1 .. 3) of Integer;
   procedure Clear (R : in out Row; Count : in out Natural; Step : Positive)
   with Post => (for all I in 1 .. Count'Old => R (I) = 0)
                and (declare Before : constant Row := R'Old; begin Before (3) = R (3))
                and (for all E of R'Old => E = 5)
   is
   begin
      R (Step .. Count) := (others => 0);
      Count := 0;
   end Clear;

   package Loose is
      pragma Assertion_Policy (Assert => Ignore);
      procedure Run;
   end Loose;
   package body Loose is
      procedure Run is
      begin
         pragma Assert (False);
      end Run;
   end Loose;

   N : Integer := 0;
   R : Row;
   E : Even := 0;
begin
   Bad.Low := 9;
   for Test in 1 .. 22 loop
      begin
         R := (5, 5, 5);
         case Test is
            when 1 => Look (Good);
            when 2 => N := Named (1) + Boxed (2) + Negated (3);
            when 3 => Look (Bad);
            when 4 => Touch (Bad);
            when 5 => N := Span'(Bad).Low;
            when 6 => N := Span (Bad).Low;
            when 7 => N := Named (0);
            when 8 => N := Named (10);
            when 9 => N := Boxed (0);
            when 10 => N := Negated (0);
            when 11 => N := Named (-1);
            when 12 => N := Meeting'(13, 12).Start;
            when 13 => N := Meeting'(12, 13).Start;
            when 14 => E := Test + 1;
            when 15 => E := Test + 1;
            when 16 => Halve (3);
            when 17 => N := 2; Clear (R, N, 1);
            when 18 => N := 2; Clear (R, N, 2);
            when 19 => N := 3; Clear (R, N, 1);
            when 20 => Loose.Run;
            when 21 => R (1) := 4; N := 0; Clear (R, N, 1);
            when 22 => Halve (E);
         end case;
         Put ('.');
      exception
         when Ada.Assertions.Assertion_Error => Put ('!');
      end;
   end loop;
   New_Line;
end Every_Place;
