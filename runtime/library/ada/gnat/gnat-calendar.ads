--  The parts of a local time that Ada.Calendar does not give.

with Ada.Calendar.Formatting;

package GNAT.Calendar is
   use Ada.Calendar;

   type Day_Name is (Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday);

   subtype Hour_Number is Natural range 0 .. 23;
   subtype Minute_Number is Natural range 0 .. 59;
   subtype Second_Number is Natural range 0 .. 59;
   subtype Second_Duration is Day_Duration range 0.0 .. 1.0;
   subtype Day_In_Year_Number is Positive range 1 .. 366;
   subtype Week_In_Year_Number is Positive range 1 .. 53;

   No_Time : constant Time := Formatting.Time_Of (Year_Number'First, 1, 1);

   function Hour (Date : Time) return Hour_Number;
   function Minute (Date : Time) return Minute_Number;
   function Second (Date : Time) return Second_Number;
   function Sub_Second (Date : Time) return Second_Duration;
   function Day_Of_Week (Date : Time) return Day_Name;
   function Day_In_Year (Date : Time) return Day_In_Year_Number;

   --  As ISO 8601 counts: a week belongs to the year of its Thursday.
   function Week_In_Year (Date : Time) return Week_In_Year_Number;
   procedure Year_Week_In_Year
     (Date : Time; Year : out Year_Number; Week : out Week_In_Year_Number);

   function Julian_Day (Year : Year_Number; Month : Month_Number; Day : Day_Number) return Integer;

   procedure Split
     (Date       : Time;
      Year       : out Year_Number;
      Month      : out Month_Number;
      Day        : out Day_Number;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration);

   function Time_Of
     (Year       : Year_Number;
      Month      : Month_Number;
      Day        : Day_Number;
      Hour       : Hour_Number;
      Minute     : Minute_Number;
      Second     : Second_Number;
      Sub_Second : Second_Duration := 0.0) return Time;

   --  The same: all of these follow the local time zone.
   procedure Split_At_Locale
     (Date       : Time;
      Year       : out Year_Number;
      Month      : out Month_Number;
      Day        : out Day_Number;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration) renames Split;

   function Time_Of_At_Locale
     (Year       : Year_Number;
      Month      : Month_Number;
      Day        : Day_Number;
      Hour       : Hour_Number;
      Minute     : Minute_Number;
      Second     : Second_Number;
      Sub_Second : Second_Duration := 0.0) return Time renames Time_Of;

   type timeval is private;

   function To_Duration (T : not null access timeval) return Duration;
   function To_Timeval (D : Duration) return timeval;

private
   type timeval is record
      Seconds, Microseconds : Long_Integer;
   end record;
end GNAT.Calendar;
