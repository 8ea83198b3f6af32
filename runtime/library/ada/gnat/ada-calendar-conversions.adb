with Ada.Calendar.Formatting;

package body Ada.Calendar.Conversions is

   function Start return Time is (Instant ((1970, 1, 1, 0.0), Offset => 0));

   function To_Ada_Time (Unix_Time : long) return Time is (Start + Duration (Unix_Time));
   function To_Unix_Time (Ada_Time : Time) return long is (long (Unix_Seconds (Ada_Time)));

   function To_Unix_Nano_Time (Ada_Time : Time) return long_long is
     (long_long (Ada_Time) + Epoch * Second_Length);

   function To_Duration (tv_sec, tv_nsec : long) return Duration is
     (Duration (tv_sec) + Duration (tv_nsec) / Second_Length);

   procedure To_Struct_Timespec (D : Duration; tv_sec, tv_nsec : out long) is
      Nanoseconds : constant long := long (D / Duration'(Duration'Small));
   begin
      tv_nsec := Nanoseconds mod Second_Length;
      tv_sec := (Nanoseconds - tv_nsec) / Second_Length;
   end To_Struct_Timespec;

   procedure To_Struct_Timespec_64 (D : Duration; tv_sec : out long_long; tv_nsec : out long) is
   begin
      To_Struct_Timespec (D, long (tv_sec), tv_nsec);
   end To_Struct_Timespec_64;

   function To_Ada_Time
     (tm_year, tm_mon, tm_day, tm_hour, tm_min, tm_sec, tm_isdst : int) return Time
   is
      Seconds : constant int :=
        (tm_hour * 60 + tm_min) * 60 + tm_sec + Boolean'Pos (tm_isdst = 1) * 3600;
   begin
      return Instant ((Integer (tm_year + 1900), Integer (tm_mon + 1), Integer (tm_day), 0.0), 0)
        + Duration (Seconds);
   end To_Ada_Time;

   procedure To_Struct_Tm (T : Time; tm_year, tm_mon, tm_day, tm_hour, tm_min, tm_sec : out int) is
      Date : constant Civil_Time := Civil (T, Offset => 0);
   begin
      tm_year := int (Date.Year - 1900);
      tm_mon := int (Date.Month - 1);
      tm_day := int (Date.Day);
      tm_hour := int (Formatting.Hour (T));
      tm_min := int (Formatting.Minute (T));
      tm_sec := int (Formatting.Second (T));
   end To_Struct_Tm;

end Ada.Calendar.Conversions;
