with Ada.Calendar.Arithmetic; use Ada.Calendar.Arithmetic;
with Ada.Calendar.Formatting; use Ada.Calendar.Formatting;
with Ada.Text_IO; use Ada.Text_IO;

procedure Calendar_Dates is
   use type Ada.Calendar.Time;

   Leap  : constant Ada.Calendar.Time := Value ("2024-02-28 23:59:59.50");
   Early : constant Ada.Calendar.Time := Time_Of (1901, 1, 2, 0, 0, 0);
   Late  : constant Ada.Calendar.Time := Time_Of (2399, 12, 30, 12, 0, 0);
begin
   Put_Line (Image (Leap + Duration'(0.75), Include_Time_Fraction => True));
   Put_Line (Image (Leap + Day_Count'(2), Time_Zone => 90));
   Put_Line (Day_Count'Image (Late - Early) & " " & Image (Late) & " " & Image (-3_725.5, True));
   Put_Line (Day_Of_Week (Ada.Calendar.Time_Of (1969, 7, 20, 43_200.0))'Image);
   Put_Line (Image (Ada.Calendar.Time_Of (2100, 2, 29)));
exception
   when Ada.Calendar.Time_Error => Put_Line ("Time_Error");
end Calendar_Dates;
