-- OUTPUT:  1 2 3 3 2 1
-- OUTPUT: 2.50 7 0.125 1.5
-- OUTPUT: 3.25
-- OUTPUT:  12 12
package Settings is
   Level : Integer := 12 with Export, Convention => C, External_Name => "settings_level";
   function Rising (L, R : access constant Integer) return Integer is (L.all - R.all) with Convention => C;
end Settings;

with Ada.Text_IO;  use Ada.Text_IO;
with Interfaces.C; use Interfaces.C;
with Settings;
procedure C_Pointers is
   type Numbers is array (1 .. 3) of aliased Integer with Convention => C;
   procedure Sort
     (Base : in out Numbers; Count, Size : size_t;
      Compare : access function (L, R : access constant Integer) return Integer)
   with Import, Convention => C, External_Name => "qsort";
   function Falling (L, R : access constant Integer) return Integer is (R.all - L.all) with Convention => C;
   type Order is record
      Compare : access function (L, R : access constant Integer) return Integer;
   end record with Convention => C;
   Chosen : constant Order := (Compare => Falling'Access);
   List   : Numbers := (3, 1, 2);

   procedure Format
     (Text : out char_array; Room : size_t; Pattern : char_array; A : C_float; B : short; C : long_double; D : C_float)
   with Import, Convention => C_Variadic_3, External_Name => "snprintf";
   procedure Format_One (Text : out char_array; Room : size_t; Pattern : char_array; A : C_float)
   with Import, Convention => C_Variadic_3, External_Name => "snprintf";
   type Formatter is access procedure (Text : out char_array; Room : size_t; Pattern : char_array; A : C_float)
   with Convention => C_Variadic_3;
   Print : Formatter := Format_One'Access with Volatile;
   Text  : char_array (1 .. 40);
   Seen  : Integer with Import, Volatile, Convention => C, External_Name => "settings_level";

   procedure Show is
   begin
      for N of List loop
         Put (N'Image);
      end loop;
   end Show;
begin
   Sort (List, 3, 4, Settings.Rising'Access);
   Show;
   Sort (List, 3, 4, Chosen.Compare);
   Show;
   New_Line;
   Format (Text, 40, To_C ("%.2f %d %.3Lf %.1f"), 2.5, 7, 0.125, 1.5);
   Put_Line (To_Ada (Text));
   Print (Text, 40, To_C ("%.2f"), 3.25);
   Put_Line (To_Ada (Text));
   Put_Line (Seen'Image & Integer'Image (Chosen.Compare (List (3)'Access, List (1)'Access) + 10));
end C_Pointers;
