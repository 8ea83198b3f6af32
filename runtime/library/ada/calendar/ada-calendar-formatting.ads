--  RM 9.6.1.

with Ada.Calendar.Time_Zones;

package Ada.Calendar.Formatting is

   type Day_Name is (Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday);

   subtype Hour_Number is Natural range 0 .. 23;
   subtype Minute_Number is Natural range 0 .. 59;
   subtype Second_Number is Natural range 0 .. 59;
   subtype Second_Duration is Day_Duration range 0.0 .. 1.0;

   function Day_Of_Week (Date : Time) return Day_Name;
   function Year (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Year_Number;
   function Month (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Month_Number;
   function Day (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Day_Number;
   function Hour (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Hour_Number;
   function Minute (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Minute_Number;
   function Second (Date : Time) return Second_Number;
   function Sub_Second (Date : Time) return Second_Duration;

   function Seconds_Of
     (Hour       : Hour_Number;
      Minute     : Minute_Number;
      Second     : Second_Number := 0;
      Sub_Second : Second_Duration := 0.0) return Day_Duration;
   procedure Split
     (Seconds    : Day_Duration;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration);
   function Time_Of
     (Year        : Year_Number;
      Month       : Month_Number;
      Day         : Day_Number;
      Hour        : Hour_Number;
      Minute      : Minute_Number;
      Second      : Second_Number;
      Sub_Second  : Second_Duration := 0.0;
      Leap_Second : Boolean := False;
      Time_Zone   : Time_Zones.Time_Offset := 0) return Time;
   function Time_Of
     (Year        : Year_Number;
      Month       : Month_Number;
      Day         : Day_Number;
      Seconds     : Day_Duration := 0.0;
      Leap_Second : Boolean := False;
      Time_Zone   : Time_Zones.Time_Offset := 0) return Time;
   procedure Split
     (Date       : Time;
      Year       : out Year_Number;
      Month      : out Month_Number;
      Day        : out Day_Number;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration;
      Time_Zone  : Time_Zones.Time_Offset := 0);
   procedure Split
     (Date        : Time;
      Year        : out Year_Number;
      Month       : out Month_Number;
      Day         : out Day_Number;
      Hour        : out Hour_Number;
      Minute      : out Minute_Number;
      Second      : out Second_Number;
      Sub_Second  : out Second_Duration;
      Leap_Second : out Boolean;
      Time_Zone   : Time_Zones.Time_Offset := 0);
   procedure Split
     (Date        : Time;
      Year        : out Year_Number;
      Month       : out Month_Number;
      Day         : out Day_Number;
      Seconds     : out Day_Duration;
      Leap_Second : out Boolean;
      Time_Zone   : Time_Zones.Time_Offset := 0);

   function Image
     (Date                  : Time;
      Include_Time_Fraction : Boolean := False;
      Time_Zone             : Time_Zones.Time_Offset := 0) return String;
   function Local_Image (Date : Time; Include_Time_Fraction : Boolean := False) return String;
   function Value (Date : String; Time_Zone : Time_Zones.Time_Offset := 0) return Time;
   function Image (Elapsed_Time : Duration; Include_Time_Fraction : Boolean := False) return String;
   function Value (Elapsed_Time : String) return Duration;

end Ada.Calendar.Formatting;
