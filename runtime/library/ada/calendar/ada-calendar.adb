with Ada.Unchecked_Conversion;
with System;

package body Ada.Calendar is

   function Nanoseconds is new Unchecked_Conversion (Duration, Whole);
   function Span is new Unchecked_Conversion (Whole, Duration);

   function Clock return Time is
      type Timespec is record
         Seconds, Nanoseconds : Whole := 0;
      end record;

      procedure Read_Clock (Clock : Integer; Into : System.Address)
        with Import, Convention => C, External_Name => "clock_gettime";

      Real_Time : constant := 0;
      Now       : aliased Timespec;
   begin
      Read_Clock (Real_Time, Now'Address);
      return Time ((Now.Seconds - Epoch) * Second_Length + Now.Nanoseconds);
   end Clock;

   function Floor (Value, Unit : Whole) return Whole is
     (if Value rem Unit < 0 then Value / Unit - 1 else Value / Unit);

   function Unix_Seconds (Date : Time) return Whole is
     (Floor (Whole (Date), Second_Length) + Epoch);

   function Local_Offset (Unix_Time : Whole) return Whole is
      procedure Local_Time (Unix_Time, Into : System.Address)
        with Import, Convention => C, External_Name => "localtime_r";

      --  C's struct tm, in words. The sixth is tm_gmtoff.
      type Broken_Down is array (1 .. 7) of Whole;

      Moment : aliased Whole := Unix_Time;
      Fields : aliased Broken_Down := (others => 0);
   begin
      Local_Time (Moment'Address, Fields'Address);
      return Fields (6);
   end Local_Offset;

   --  Days are counted from the start of 1970.

   function First_Day (Year : Whole) return Whole is
     (365 * (Year - 1970) + (Year - 1) / 4 - (Year - 1) / 100 + (Year - 1) / 400 - 477);

   function Length (Year : Whole; Month : Month_Number) return Whole is
     (case Month is
         when 4 | 6 | 9 | 11 => 30,
         when 2              => First_Day (Year + 1) - First_Day (Year) - 337,
         when others         => 31);

   function Civil (Date : Time; Offset : Whole) return Civil_Time is
      Seconds : constant Whole := Unix_Seconds (Date) + Offset;
      Days    : Whole := Floor (Seconds, Day_Length);
      Year    : Whole := 1971 + Days / 365;
      Month   : Month_Number := 1;
   begin
      while First_Day (Year) > Days loop
         Year := Year - 1;
      end loop;
      if Integer (Year) not in Year_Number then
         raise Time_Error with "the year is not in 1901 .. 2399";
      end if;
      Days := Days - First_Day (Year);
      while Days >= Length (Year, Month) loop
         Days := Days - Length (Year, Month);
         Month := Month + 1;
      end loop;
      return (Integer (Year), Month, Integer (Days) + 1,
              Span ((Seconds mod Day_Length) * Second_Length + Whole (Date) mod Second_Length));
   end Civil;

   function Instant (Date : Civil_Time; Offset : Whole) return Time is
      Year : constant Whole := Whole (Date.Year);
      Days : Whole := First_Day (Year) + Whole (Date.Day) - 1;
   begin
      if Whole (Date.Day) > Length (Year, Date.Month) then
         raise Time_Error with "the month has no such day";
      end if;
      for Month in 1 .. Date.Month - 1 loop
         Days := Days + Length (Year, Month);
      end loop;
      return Time ((Days * Day_Length - Offset - Epoch) * Second_Length
        + Nanoseconds (Date.Seconds));
   end Instant;

   function Local (Date : Time) return Civil_Time is
     (Civil (Date, Local_Offset (Unix_Seconds (Date))));

   function Year (Date : Time) return Year_Number is (Local (Date).Year);
   function Month (Date : Time) return Month_Number is (Local (Date).Month);
   function Day (Date : Time) return Day_Number is (Local (Date).Day);
   function Seconds (Date : Time) return Day_Duration is (Local (Date).Seconds);

   procedure Split
     (Date    : Time;
      Year    : out Year_Number;
      Month   : out Month_Number;
      Day     : out Day_Number;
      Seconds : out Day_Duration)
   is
      Parts : constant Civil_Time := Local (Date);
   begin
      Year := Parts.Year;
      Month := Parts.Month;
      Day := Parts.Day;
      Seconds := Parts.Seconds;
   end Split;

   function Time_Of
     (Year    : Year_Number;
      Month   : Month_Number;
      Day     : Day_Number;
      Seconds : Day_Duration := 0.0) return Time
   is
      Date   : constant Civil_Time := (Year, Month, Day, Seconds);
      In_UTC : constant Whole := Unix_Seconds (Instant (Date, 0));
   begin
      --  The offset depends on the answer, so a first guess is corrected.
      return Instant (Date, Local_Offset (In_UTC - Local_Offset (In_UTC)));
   end Time_Of;

   function Difference (Left, Right : Whole) return Whole is
   begin
      if (if Right < 0 then Left > Whole'Last + Right else Left < Whole'First + Right) then
         raise Time_Error with "the result is out of range";
      end if;
      return Left - Right;
   end Difference;

   function "+" (Left : Time; Right : Duration) return Time is
     (Time (Difference (Nanoseconds (Right), -Whole (Left))));
   function "+" (Left : Duration; Right : Time) return Time is (Right + Left);
   function "-" (Left : Time; Right : Duration) return Time is
     (Time (Difference (Whole (Left), Nanoseconds (Right))));
   function "-" (Left : Time; Right : Time) return Duration is
     (Span (Difference (Whole (Left), Whole (Right))));

   function "<" (Left, Right : Time) return Boolean is (Whole (Left) < Whole (Right));
   function "<=" (Left, Right : Time) return Boolean is (Whole (Left) <= Whole (Right));
   function ">" (Left, Right : Time) return Boolean is (Whole (Left) > Whole (Right));
   function ">=" (Left, Right : Time) return Boolean is (Whole (Left) >= Whole (Right));

end Ada.Calendar;
