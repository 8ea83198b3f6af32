package body Ada.Calendar.Arithmetic is

   --  Two times can be further apart than any Duration, so days are counted separately.
   Day_Span : constant := Day_Length * Second_Length;

   procedure Difference
     (Left, Right  : Time;
      Days         : out Day_Count;
      Seconds      : out Duration;
      Leap_Seconds : out Leap_Seconds_Count) is
   begin
      Days := Left - Right;
      Seconds := Left - (Right + Days);
      Leap_Seconds := 0;
   end Difference;

   function "+" (Left : Time; Right : Day_Count) return Time is
      Third : constant Day_Count := Right / 3;
      Part  : constant Duration := Duration (Day_Length) * Integer (Third);
   begin
      return Left + Part + Part + Duration (Day_Length) * Integer (Right - 2 * Third);
   end "+";

   function "+" (Left : Day_Count; Right : Time) return Time is (Right + Left);
   function "-" (Left : Time; Right : Day_Count) return Time is (Left + (-Right));

   function "-" (Left, Right : Time) return Day_Count is
   begin
      if Left < Right then
         return -Day_Count'(Right - Left);
      end if;
      return Day_Count ((Whole (Left) / Day_Span - Whole (Right) / Day_Span - 2)
        + (Whole (Left) rem Day_Span - Whole (Right) rem Day_Span + 2 * Day_Span) / Day_Span);
   end "-";

end Ada.Calendar.Arithmetic;
