with Ada.Calendar.Conversions;
with Ada.Strings.Fixed;
with Ada.Text_IO;
with GNAT.Case_Util;

package body GNAT.Calendar.Time_IO is
   use Ada.Strings;
   use type Time_Zones.Time_Offset;

   type Month_Name is
     (January, February, March, April, May, June, July, August, September, October, November,
      December);

   function Short (Name : String) return String is (Name (Name'First .. Name'First + 2));

   function Name_Of (Month : Month_Number) return String is
     (Case_Util.To_Mixed (Month_Name'Val (Month - 1)'Image));

   function Padded (Number : Natural; Width : Positive; Pad : Character := '0') return String is
      Text : constant String := Fixed.Trim (Number'Image, Left);
   begin
      return (if Pad = '-' then Text else Fixed.Tail (Text, Natural'Max (Width, Text'Length), Pad));
   end Padded;

   function Image
     (Date : Time; Picture : Picture_String; Time_Zone : Time_Zones.Time_Offset) return String
   is
      Year, Month, Day, Hour, Minute, Second : Natural;
      Fraction                               : Duration;

      function Again (Part : Picture_String) return String is (Image (Date, Part, Time_Zone));

      function Zone (Colons : Natural) return String is
         Minutes : constant Natural := Natural (abs Time_Zone);
         Hours   : constant String :=
           (if Time_Zone < 0 then "-" else "+") & Padded (Minutes / 60, 2);
      begin
         return (if Colons = 3 and Minutes mod 60 = 0 then Hours
                 else Hours & (if Colons > 0 then ":" else "") & Padded (Minutes mod 60, 2)
                 & (if Colons = 2 then ":00" else ""));
      end Zone;

      function Field (Letter, Pad : Character; Colons : Natural) return String is
         function Two (Number : Natural) return String is (Padded (Number, 2, Pad));

         Today       : constant Integer := Julian_Day (Year, Month, Day);
         Weekday     : constant String := Case_Util.To_Mixed (Day_Name'Val (Today mod 7)'Image);
         Days_Before : constant Natural := Today - Julian_Day (Year, 1, 1);
         Nanoseconds : constant Natural := Natural (Fraction * 1_000_000_000);
      begin
         return
           (case Letter is
               when '%'       => "%",
               when 'n'       => (1 => ASCII.LF),
               when 't'       => (1 => ASCII.HT),
               when 'H'       => Two (Hour),
               when 'I'       => Two ((Hour + 11) mod 12 + 1),
               when 'k'       => Padded (Hour, 2, ' '),
               when 'l'       => Padded ((Hour + 11) mod 12 + 1, 2, ' '),
               when 'M'       => Two (Minute),
               when 'p'       => (if Hour < 12 then "AM" else "PM"),
               when 'r'       => Again ("%I:%M:%S %p"),
               when 's'       => Fixed.Trim (Conversions.To_Unix_Time (Date)'Image, Left),
               when 'S'       => Two (Second),
               when 'T'       => Again ("%H:%M:%S"),
               when 'i'       => Padded (Nanoseconds / 1_000_000, 3, Pad),
               when 'e'       => Padded (Nanoseconds / 1_000, 6, Pad),
               when 'o'       => Padded (Nanoseconds, 9, Pad),
               when 'z'       => Zone (Colons),
               when 'a'       => Short (Weekday),
               when 'A'       => Weekday,
               when 'b' | 'h' => Short (Name_Of (Month)),
               when 'B'       => Name_Of (Month),
               when 'c'       => Again ("%a %b %d %T %Y"),
               when 'd'       => Two (Day),
               when 'D' | 'x' => Again (US_Date),
               when 'j'       => Padded (Days_Before + 1, 3, Pad),
               when 'm'       => Two (Month),
               when 'U'       => Two ((Days_Before + 7 - (Today + 1) mod 7) / 7),
               when 'w'       => Padded ((Today + 1) mod 7, 1),
               when 'W'       => Two ((Days_Before + 7 - Today mod 7) / 7),
               when 'y'       => Two (Year mod 100),
               when 'Y'       => Padded (Year, 4),
               when others    =>
                  raise Picture_Error with "unknown format character in picture string");
      end Field;

      Start  : constant Natural := Fixed.Index (String (Picture), "%");
      Letter : Positive := Start + 1;
   begin
      if Start = 0 then
         return Text : constant String (1 .. Picture'Length) := String (Picture);
      end if;
      Formatting.Split (Date, Year, Month, Day, Hour, Minute, Second, Fraction, Time_Zone);
      while Letter <= Picture'Last and then Picture (Letter) in '-' | '_' | ':' loop
         Letter := Letter + 1;
      end loop;
      if Letter > Picture'Last then
         raise Picture_Error with "picture string ends with '%'";
      end if;
      return Again (Picture (Picture'First .. Start - 1))
        & Field (Picture (Letter),
                 (case Picture (Start + 1) is when '-' => '-', when '_' => ' ', when others => '0'),
                 Fixed.Count (String (Picture (Start .. Letter)), ":"))
        & Again (Picture (Letter + 1 .. Picture'Last));
   end Image;

   function Image (Date : Time; Picture : Picture_String) return String is
     (Image (Date, Picture, Time_Zones.Local_Time_Offset (Date)));

   procedure Put_Time (Date : Time; Picture : Picture_String) is
   begin
      Ada.Text_IO.Put (Image (Date, Picture));
   end Put_Time;

   function Value (Date : String) return Time is
      Text : constant String (1 .. Date'Length) := Date;
      Next : Positive := 1;

      Y        : Natural := Year (Clock);
      M        : Natural := Month (Clock);
      D        : Natural := Day (Clock);
      H, N, S  : Natural := 0;
      Fraction : Duration := 0.0;

      --  Takes text of that shape, whose letters stand for digits of the variables above, B for
      --  the name of a month, and * for a separator.
      function Takes (Shape : String) return Boolean is
         Last : constant Natural := Next + Shape'Length - 1;
         Part : String renames Text (Next .. Natural'Min (Last, Text'Last));

         procedure Read (Letter : Character; Number : in out Natural) is
            First : constant Natural := Fixed.Index (Shape, (1 => Letter));
            Count : constant Natural := Fixed.Count (Shape, (1 => Letter));
            Found : String renames Part (Next + First - 1 .. Next + First + Count - 2);
         begin
            if Count > 0 and Letter = 'B' then
               Number := 0;
               for Each in Month_Number loop
                  if Short (Name_Of (Each)) = Case_Util.To_Mixed (Found) then
                     Number := Each;
                  end if;
               end loop;
            elsif Count > 0 then
               Number := Natural'Value (Found) + (if Letter = 'Y' and Count = 2 then 2000 else 0);
            end if;
         end Read;

         function Fits (Wanted, Found : Character) return Boolean is
           (case Wanted is
               when 'B'                               => Found in 'A' .. 'Z' | 'a' .. 'z',
               when 'Y' | 'M' | 'D' | 'H' | 'N' | 'S' => Found in '0' .. '9',
               when '*'                               => Found in '-' | '/' | ' ',
               when others                            => Found = Wanted);
      begin
         if Last > Text'Last
           or else (for some I in Shape'Range => not Fits (Shape (I), Part (Next + I - 1)))
         then
            return False;
         end if;
         Read ('Y', Y);
         Read ('M', M);
         Read ('B', M);
         Read ('D', D);
         Read ('H', H);
         Read ('N', N);
         Read ('S', S);
         Next := Last + 1;
         return True;
      end Takes;

      Has_Date : constant Boolean :=
        Takes ("YYYY*MM*DD") or else Takes ("YYYYMMDD") or else Takes ("MM/DD/YYYY")
        or else Takes ("MM/DD/YY") or else Takes ("YY*MM*DD") or else Takes ("DD*BBB*YYYY")
        or else Takes ("DD*BBB*YY") or else Takes ("BBB DD, YYYY") or else Takes ("DDBBBYYYY");
      Has_Time : constant Boolean :=
        (not Has_Date or else Takes (" ") or else Takes ("T"))
        and then (Takes ("HH:NN:SS") or else Takes ("HHNNSS"));
      Point    : constant Positive := Next;
   begin
      if Has_Time and then (Takes (".") or else Takes (",")) then
         while Next <= Text'Last and then Text (Next) in '0' .. '9' loop
            Next := Next + 1;
         end loop;
         Fraction := Duration'Value ("0." & Text (Point + 1 .. Next - 1));
      end if;
      if Next > Text'Last and (Has_Date or Has_Time) then
         return Time_Of (Y, M, D, H, N, S, Fraction);
      end if;
      declare
         In_UTC : constant Time := Formatting.Time_Of (Y, M, D, H, N, S, Fraction);
         Behind : constant Boolean := Takes ("-");
      begin
         H := 0;
         N := 0;
         if Has_Time
           and then (if Behind or else Takes ("+")
                     then Takes ("HH:NN") or else Takes ("HHNN") or else Takes ("HH")
                     else Takes ("Z"))
           and then Next > Text'Last
         then
            return In_UTC + Duration ((if Behind then 60 else -60) * (60 * H + N));
         end if;
         raise Constraint_Error with "not a date: " & Date;
      end;
   end Value;

end GNAT.Calendar.Time_IO;
