package body Ada.Calendar.Formatting is

   function Parts (Date : Time; Zone : Time_Zones.Time_Offset) return Civil_Time is
     (Civil (Date, 60 * Whole (Zone)));

   function Truncated (Span : Duration) return Natural is
     (if Duration (Natural (Span)) > Span then Natural (Span) - 1 else Natural (Span));

   function Fraction (Span : Duration) return Duration is (Span - Duration (Truncated (Span)));

   function Day_Of_Week (Date : Time) return Day_Name is
      Local : constant Whole := Unix_Seconds (Date) + Local_Offset (Unix_Seconds (Date));
      Week  : constant := 7 * Day_Length;
   begin
      return Day_Name'Val ((Local + Day_Name'Pos (Thursday) * Day_Length) mod Week / Day_Length);
   end Day_Of_Week;

   function Year (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Year_Number is
     (Parts (Date, Time_Zone).Year);

   function Month (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Month_Number is
     (Parts (Date, Time_Zone).Month);

   function Day (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Day_Number is
     (Parts (Date, Time_Zone).Day);

   function Hour (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Hour_Number is
     (Truncated (Parts (Date, Time_Zone).Seconds) / 3_600);

   function Minute (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Minute_Number is
     (Truncated (Parts (Date, Time_Zone).Seconds) / 60 mod 60);

   function Second (Date : Time) return Second_Number is (Natural (Unix_Seconds (Date) mod 60));

   function Sub_Second (Date : Time) return Second_Duration is
     (Duration'(1.0) / Second_Length * Natural (Whole (Date) mod Second_Length));

   function Seconds_Of
     (Hour       : Hour_Number;
      Minute     : Minute_Number;
      Second     : Second_Number := 0;
      Sub_Second : Second_Duration := 0.0) return Day_Duration is
     (Duration (3_600 * Hour + 60 * Minute + Second) + Sub_Second);

   procedure Split
     (Seconds    : Day_Duration;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration)
   is
      Count : constant Natural := Truncated (Seconds);
   begin
      if Count = Day_Length then
         raise Time_Error with "a whole day has no time of day";
      end if;
      Hour := Count / 3_600;
      Minute := Count / 60 mod 60;
      Second := Count mod 60;
      Sub_Second := Fraction (Seconds);
   end Split;

   function Time_Of
     (Year        : Year_Number;
      Month       : Month_Number;
      Day         : Day_Number;
      Hour        : Hour_Number;
      Minute      : Minute_Number;
      Second      : Second_Number;
      Sub_Second  : Second_Duration := 0.0;
      Leap_Second : Boolean := False;
      Time_Zone   : Time_Zones.Time_Offset := 0) return Time is
     (Time_Of (Year, Month, Day, Seconds_Of (Hour, Minute, Second, Sub_Second), Leap_Second,
      Time_Zone));

   function Time_Of
     (Year        : Year_Number;
      Month       : Month_Number;
      Day         : Day_Number;
      Seconds     : Day_Duration := 0.0;
      Leap_Second : Boolean := False;
      Time_Zone   : Time_Zones.Time_Offset := 0) return Time is
   begin
      if Leap_Second then
         raise Time_Error with "leap seconds are not counted";
      end if;
      return Instant ((Year, Month, Day, Seconds), 60 * Whole (Time_Zone));
   end Time_Of;

   procedure Split
     (Date       : Time;
      Year       : out Year_Number;
      Month      : out Month_Number;
      Day        : out Day_Number;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration;
      Time_Zone  : Time_Zones.Time_Offset := 0)
   is
      Leap_Second : Boolean;
   begin
      Split (Date, Year, Month, Day, Hour, Minute, Second, Sub_Second, Leap_Second, Time_Zone);
   end Split;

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
      Time_Zone   : Time_Zones.Time_Offset := 0)
   is
      Seconds : Day_Duration;
   begin
      Split (Date, Year, Month, Day, Seconds, Leap_Second, Time_Zone);
      Split (Seconds, Hour, Minute, Second, Sub_Second);
   end Split;

   procedure Split
     (Date        : Time;
      Year        : out Year_Number;
      Month       : out Month_Number;
      Day         : out Day_Number;
      Seconds     : out Day_Duration;
      Leap_Second : out Boolean;
      Time_Zone   : Time_Zones.Time_Offset := 0)
   is
      Result : constant Civil_Time := Parts (Date, Time_Zone);
   begin
      Year := Result.Year;
      Month := Result.Month;
      Day := Result.Day;
      Seconds := Result.Seconds;
      Leap_Second := False;
   end Split;

   --  With at least two digits.
   function Figures (Number : Natural) return String is
      Text : constant String := Natural'Image (Number);
   begin
      return (if Number < 10 then "0" else "") & Text (2 .. Text'Last);
   end Figures;

   --  Each '9' of the pattern stands for a digit. A fraction of two digits may follow.
   procedure Check_Format (Text, Pattern : String) is
      Full : constant String := Pattern & ".99";
   begin
      if Text'Length not in Pattern'Length | Full'Length
        or else (for some Index in 1 .. Text'Length =>
        (if Full (Index) = '9' then Text (Text'First + Index - 1) not in '0' .. '9'
        else Text (Text'First + Index - 1) /= Full (Index))) then
         raise Constraint_Error with "the text is not in the form " & Pattern;
      end if;
   end Check_Format;

   function Number (Text : String; Offset : Natural; Length : Positive := 2) return Natural is
     (Natural'Value (Text (Text'First + Offset .. Text'First + Offset + Length - 1)));

   function Image
     (Date                  : Time;
      Include_Time_Fraction : Boolean := False;
      Time_Zone             : Time_Zones.Time_Offset := 0) return String
   is
      Split  : constant Civil_Time := Parts (Date, Time_Zone);
      Text   : constant String :=
        Figures (Split.Year) & '-' & Figures (Split.Month) & '-' & Figures (Split.Day) & ' '
        & Image (Split.Seconds, Include_Time_Fraction);
      Result : constant String (1 .. Text'Length) := Text;
   begin
      return Result;
   end Image;

   function Local_Image (Date : Time; Include_Time_Fraction : Boolean := False) return String is
     (Image (Date, Include_Time_Fraction, Time_Zones.Local_Time_Offset (Date)));

   function Value (Date : String; Time_Zone : Time_Zones.Time_Offset := 0) return Time is
   begin
      Check_Format (Date, "9999-99-99 99:99:99");
      if Number (Date, 11) not in Hour_Number then
         raise Constraint_Error with "there is no such hour";
      end if;
      return Time_Of (Number (Date, 0, 4), Number (Date, 5), Number (Date, 8),
                      Seconds => Value (Date (Date'First + 11 .. Date'Last)),
                      Time_Zone => Time_Zone);
   exception
      when Time_Error => raise Constraint_Error with "there is no such date";
   end Value;

   function Image
     (Elapsed_Time : Duration; Include_Time_Fraction : Boolean := False) return String
   is
      Count      : constant Natural := Truncated (abs Elapsed_Time);
      Hundredths : constant Natural := Truncated (Fraction (abs Elapsed_Time) * 100);
      Text       : constant String := (if Elapsed_Time < 0.0 then "-"
        else "") & Figures (Count / 3_600) & ':' & Figures (Count / 60 mod 60) & ':'
        & Figures (Count mod 60) & (if Include_Time_Fraction then '.' & Figures (Hundredths)
        else "");
      Result     : constant String (1 .. Text'Length) := Text;
   begin
      return Result;
   end Image;

   function Value (Elapsed_Time : String) return Duration is
      Text : String renames Elapsed_Time;
   begin
      if Text'Length in 9 | 12 and then Text (Text'First) = '-' then
         return -Value (Text (Text'First + 1 .. Text'Last));
      end if;
      Check_Format (Text, "99:99:99");
      return Duration (3_600 * Number (Text, 0))
        + Seconds_Of (0, Number (Text, 3), Number (Text, 6)) + (if Text'Length > 8
        then Duration'(0.01) * Number (Text, 9) else 0.0);
   end Value;

end Ada.Calendar.Formatting;
