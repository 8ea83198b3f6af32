--  RM 9.6.

package Ada.Calendar is

   type Time is private;

   subtype Year_Number is Integer range 1901 .. 2399;
   subtype Month_Number is Integer range 1 .. 12;
   subtype Day_Number is Integer range 1 .. 31;
   subtype Day_Duration is Duration range 0.0 .. 86_400.0;

   function Clock return Time;

   function Year (Date : Time) return Year_Number;
   function Month (Date : Time) return Month_Number;
   function Day (Date : Time) return Day_Number;
   function Seconds (Date : Time) return Day_Duration;

   procedure Split
     (Date    : Time;
      Year    : out Year_Number;
      Month   : out Month_Number;
      Day     : out Day_Number;
      Seconds : out Day_Duration);

   function Time_Of
     (Year    : Year_Number;
      Month   : Month_Number;
      Day     : Day_Number;
      Seconds : Day_Duration := 0.0) return Time;

   function "+" (Left : Time; Right : Duration) return Time;
   function "+" (Left : Duration; Right : Time) return Time;
   function "-" (Left : Time; Right : Duration) return Time;
   function "-" (Left : Time; Right : Time) return Duration;

   function "<" (Left, Right : Time) return Boolean;
   function "<=" (Left, Right : Time) return Boolean;
   function ">" (Left, Right : Time) return Boolean;
   function ">=" (Left, Right : Time) return Boolean;

   Time_Error : exception;

private
   --  Nanoseconds from the start of 2150 in UTC, which brings every Year_Number within 64 bits.
   --  Leap seconds are not counted.
   type Time is range -(2**63) .. 2**63 - 1;

   subtype Whole is Long_Long_Integer;

   Second_Length : constant := 10**9;
   Day_Length    : constant := 86_400;

   --  The seconds from the start of 1970 to that of 2150.
   Epoch : constant := 65_744 * Day_Length;

   --  The whole seconds from the start of 1970 to Date.
   function Unix_Seconds (Date : Time) return Whole;

   --  The seconds by which local time is ahead of UTC.
   function Local_Offset (Unix_Time : Whole) return Whole;

   type Civil_Time is record
      Year    : Year_Number;
      Month   : Month_Number;
      Day     : Day_Number;
      Seconds : Day_Duration;
   end record;

   --  To and from the date in a zone that is Offset seconds ahead of UTC.
   function Civil (Date : Time; Offset : Whole) return Civil_Time;
   function Instant (Date : Civil_Time; Offset : Whole) return Time;
end Ada.Calendar;
