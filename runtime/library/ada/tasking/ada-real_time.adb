with Ada.Unchecked_Conversion;

package body Ada.Real_Time is

   subtype Count is Long_Long_Integer;
   subtype Wide is Long_Long_Long_Integer;

   Second : constant := 1_000_000_000;

   function Monotonic_Clock return Time
     with Import, Convention => C, External_Name => "adac_monotonic_clock";

   function As_Duration is new Unchecked_Conversion (Time_Span, Duration);
   function As_Span is new Unchecked_Conversion (Duration, Time_Span);

   function Clock return Time is (Monotonic_Clock);

   function "+" (Left : Time; Right : Time_Span) return Time is
     (Time (Count (Left) + Count (Right)));

   function "+" (Left : Time_Span; Right : Time) return Time is
     (Time (Count (Left) + Count (Right)));

   function "-" (Left : Time; Right : Time_Span) return Time is
     (Time (Count (Left) - Count (Right)));

   function "-" (Left, Right : Time) return Time_Span is
     (Time_Span (Count (Left) - Count (Right)));

   function "<" (Left, Right : Time) return Boolean is
     (Count (Left) < Count (Right));

   function "<=" (Left, Right : Time) return Boolean is
     (Count (Left) <= Count (Right));

   function ">" (Left, Right : Time) return Boolean is
     (Count (Left) > Count (Right));

   function ">=" (Left, Right : Time) return Boolean is
     (Count (Left) >= Count (Right));

   function "+" (Left, Right : Time_Span) return Time_Span is
     (Time_Span (Count (Left) + Count (Right)));

   function "-" (Left, Right : Time_Span) return Time_Span is
     (Time_Span (Count (Left) - Count (Right)));

   function "*" (Left : Time_Span; Right : Integer) return Time_Span is
     (Time_Span (Count (Left) * Count (Right)));

   function "*" (Left : Integer; Right : Time_Span) return Time_Span is
     (Time_Span (Count (Left) * Count (Right)));

   function "/" (Left, Right : Time_Span) return Integer is
     (Integer (Count (Left) / Count (Right)));

   function "/" (Left : Time_Span; Right : Integer) return Time_Span is
     (Time_Span (Count (Left) / Count (Right)));

   function "<" (Left, Right : Time_Span) return Boolean is
     (Count (Left) < Count (Right));

   function "<=" (Left, Right : Time_Span) return Boolean is
     (Count (Left) <= Count (Right));

   function ">" (Left, Right : Time_Span) return Boolean is
     (Count (Left) > Count (Right));

   function ">=" (Left, Right : Time_Span) return Boolean is
     (Count (Left) >= Count (Right));

   function "-" (Right : Time_Span) return Time_Span is (Time_Span (-Count (Right)));
   function "abs" (Right : Time_Span) return Time_Span is (Time_Span (abs Count (Right)));

   function To_Duration (TS : Time_Span) return Duration is (As_Duration (TS));
   function To_Time_Span (D : Duration) return Time_Span is (As_Span (D));

   function Nanoseconds (NS : Integer) return Time_Span is (Time_Span (NS));
   function Microseconds (US : Integer) return Time_Span is (Time_Span (Count (US) * 1_000));
   function Milliseconds (MS : Integer) return Time_Span is (Time_Span (Count (MS) * 1_000_000));
   function Seconds (S : Integer) return Time_Span is (Time_Span (Count (S) * Second));
   function Minutes (M : Integer) return Time_Span is (Time_Span (Count (M) * 60 * Second));

   procedure Split (T : Time; SC : out Seconds_Count; TS : out Time_Span) is
      Part : constant Count := Count (T) mod Second;
   begin
      SC := Seconds_Count ((Wide (T) - Wide (Part)) / Second);
      TS := Time_Span (Part);
   end Split;

   function Time_Of (SC : Seconds_Count; TS : Time_Span) return Time is
     (Time (Wide (SC) * Second + Wide (TS)));

end Ada.Real_Time;
