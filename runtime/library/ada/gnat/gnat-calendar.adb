package body GNAT.Calendar is

   function Whole (Span : Duration) return Long_Integer is
     (Long_Integer (Span) - Boolean'Pos (Duration (Long_Integer (Span)) > Span));

   function Of_Day (Date : Time) return Natural is (Natural (Whole (Seconds (Date))));

   function Hour (Date : Time) return Hour_Number is (Of_Day (Date) / 3600);
   function Minute (Date : Time) return Minute_Number is (Of_Day (Date) / 60 mod 60);
   function Second (Date : Time) return Second_Number is (Of_Day (Date) mod 60);

   function Sub_Second (Date : Time) return Second_Duration is
     (Seconds (Date) - Duration (Of_Day (Date)));

   --  Counting years from March puts the leap day last.
   function Day_Count (Year, Month, Day : Integer) return Integer is
      Y : constant Integer := Year - Boolean'Pos (Month < 3);
   begin
      return 1_721_119 + 365 * Y + Y / 4 - Y / 100 + Y / 400
        + (153 * ((Month + 9) mod 12) + 2) / 5 + Day;
   end Day_Count;

   function Julian_Day (Year : Year_Number; Month : Month_Number; Day : Day_Number) return Integer
   is (Day_Count (Year, Month, Day));

   function Julian (Date : Time) return Integer is
     (Day_Count (Year (Date), Month (Date), Day (Date)));

   function Day_Of_Week (Date : Time) return Day_Name is (Day_Name'Val (Julian (Date) mod 7));

   function Day_In_Year (Date : Time) return Day_In_Year_Number is
     (Julian (Date) - Day_Count (Year (Date), 1, 0));

   procedure Year_Week_In_Year (Date : Time; Year : out Year_Number; Week : out Week_In_Year_Number)
   is
      Midweek : constant Integer := Julian (Date) / 7 * 7 + Day_Name'Pos (Thursday);
      Own     : Integer := Ada.Calendar.Year (Date) + 1;
   begin
      while Day_Count (Own, 1, 1) > Midweek loop
         Own := Own - 1;
      end loop;
      Year := Own;
      Week := (Midweek - Day_Count (Own, 1, 1)) / 7 + 1;
   end Year_Week_In_Year;

   function Week_In_Year (Date : Time) return Week_In_Year_Number is
      Year : Year_Number;
   begin
      return Week : Week_In_Year_Number do
         Year_Week_In_Year (Date, Year, Week);
      end return;
   end Week_In_Year;

   procedure Split
     (Date       : Time;
      Year       : out Year_Number;
      Month      : out Month_Number;
      Day        : out Day_Number;
      Hour       : out Hour_Number;
      Minute     : out Minute_Number;
      Second     : out Second_Number;
      Sub_Second : out Second_Duration)
   is
      Rest : Day_Duration;
   begin
      Split (Date, Year, Month, Day, Rest);
      Formatting.Split (Rest, Hour, Minute, Second, Sub_Second);
   end Split;

   function Time_Of
     (Year       : Year_Number;
      Month      : Month_Number;
      Day        : Day_Number;
      Hour       : Hour_Number;
      Minute     : Minute_Number;
      Second     : Second_Number;
      Sub_Second : Second_Duration := 0.0) return Time
   is (Time_Of (Year, Month, Day, Formatting.Seconds_Of (Hour, Minute, Second, Sub_Second)));

   function To_Duration (T : not null access timeval) return Duration is
     (Duration (T.Seconds) + Duration (T.Microseconds) / 1_000_000);

   function To_Timeval (D : Duration) return timeval is
     (Whole (D), Whole ((D - Duration (Whole (D))) * 1_000_000));

end GNAT.Calendar;
