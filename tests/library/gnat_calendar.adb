-- OUTPUT: SUNDAY 3 53 15 0.250000000
-- OUTPUT: Sun Sunday Jan January 03 3  1 003 21 03  3 PM 250000 0 01 00 100%
-- OUTPUT: Sun Jan 03 15:04:09 2021 | 01/03/21 | 03:04:09 PM
-- OUTPUT: 2020-02-29 10:11:12.000
-- OUTPUT: 2020-01-31 00:00:00.000
-- OUTPUT: no date
-- OUTPUT: no date
-- OUTPUT:  1000000000
-- OUTPUT: 1970-01-01 23:59:59
with Ada.Calendar.Conversions, Ada.Calendar.Formatting;
with Ada.Text_IO;           use Ada.Text_IO;
with GNAT.Calendar.Time_IO; use GNAT.Calendar, GNAT.Calendar.Time_IO;
procedure GNAT_Calendar is
   T : constant Ada.Calendar.Time := Time_Of (2021, 1, 3, 15, 4, 9, 0.25);

   procedure Show (Text : String) is
   begin
      Put_Line (Image (Value (Text), "%Y-%m-%d %T.%i"));
   exception
      when Constraint_Error | Ada.Calendar.Time_Error => Put_Line ("no date");
   end Show;
begin
   Put_Line (Day_Of_Week (T)'Image & Day_In_Year (T)'Image & Week_In_Year (T)'Image
             & Hour (T)'Image & Sub_Second (T)'Image);
   Put_Line (Image (T, "%a %A %b %B %d %-d %_m %j %y %I %l %p %e %w %U %W 100%%"));
   Put_Line (Image (T, "%c | %D | %r"));
   Show ("2020-02-29 10:11:12");
   Show ("31 Jan 2020");
   Show ("2020-02-30");
   Show ("soon");
   Put_Line (Ada.Calendar.Conversions.To_Unix_Time (Value ("2001-09-09T03:46:40+02:00"))'Image);
   Put_Line (Ada.Calendar.Formatting.Image (Ada.Calendar.Conversions.To_Ada_Time (86_399)));
end GNAT_Calendar;
