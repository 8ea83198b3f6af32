--  Times as text, by pictures like those of the date command.

with Ada.Calendar.Time_Zones;

package GNAT.Calendar.Time_IO is

   --  After a percent sign, - drops the padding of a number and _ pads it with spaces. Beside the
   --  usual letters, i, e and o give the milli-, micro- and nanoseconds.
   type Picture_String is new String;

   ISO_Time      : constant Picture_String := "%Y-%m-%dT%H:%M:%S%:::z";
   ISO_Date      : constant Picture_String := "%Y-%m-%d";
   US_Date       : constant Picture_String := "%m/%d/%y";
   European_Date : constant Picture_String := "%d/%m/%y";

   Picture_Error : exception;

   function Image (Date : Time; Picture : Picture_String) return String;
   function Image
     (Date : Time; Picture : Picture_String; Time_Zone : Time_Zones.Time_Offset) return String;
   procedure Put_Time (Date : Time; Picture : Picture_String);

   --  A date, a time of today, or both: "2020-01-31 12:00:00", "31 Jan 2020", "01/31/20", or
   --  ISO 8601 with a zone. Other text raises Constraint_Error, and a day that the month lacks
   --  Time_Error.
   function Value (Date : String) return Time;

end GNAT.Calendar.Time_IO;
