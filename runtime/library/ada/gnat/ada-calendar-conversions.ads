--  To and from the times of the C library, which count from the start of 1970 in UTC.

with Interfaces.C;

package Ada.Calendar.Conversions is
   use Interfaces.C;

   function To_Ada_Time (Unix_Time : long) return Time;
   function To_Unix_Time (Ada_Time : Time) return long;
   function To_Unix_Nano_Time (Ada_Time : Time) return long_long;
   function To_Ada_Time_64 (Unix_Time : long_long) return Time is (To_Ada_Time (long (Unix_Time)));
   function To_Unix_Time_64 (Ada_Time : Time) return long_long is
     (long_long (To_Unix_Time (Ada_Time)));

   function To_Duration (tv_sec, tv_nsec : long) return Duration;
   procedure To_Struct_Timespec (D : Duration; tv_sec, tv_nsec : out long);
   function To_Duration_64 (tv_sec : long_long; tv_nsec : long) return Duration is
     (To_Duration (long (tv_sec), tv_nsec));
   procedure To_Struct_Timespec_64 (D : Duration; tv_sec : out long_long; tv_nsec : out long);

   --  The fields of a struct tm in UTC: years from 1900, and months from zero.
   function To_Ada_Time
     (tm_year, tm_mon, tm_day, tm_hour, tm_min, tm_sec, tm_isdst : int) return Time;
   procedure To_Struct_Tm (T : Time; tm_year, tm_mon, tm_day, tm_hour, tm_min, tm_sec : out int);

end Ada.Calendar.Conversions;
