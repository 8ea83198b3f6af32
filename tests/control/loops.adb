-- OUTPUT:  2147483646 2147483647 9 8 7 3 1
-- OUTPUT:  4321TRUE
-- OUTPUT:  25 odd
with Ada.Text_IO; use Ada.Text_IO;
procedure Loops is
   subtype Odd_Digit is Integer with Static_Predicate => Odd_Digit in 1 | 3 | 7 .. 9;
   Grid : array (1 .. 2, 1 .. 2) of Integer := ((1, 2), (3, 4));
   N    : Integer := 0;
begin
   for I in Integer'Last - 1 .. Integer'Last loop
      Put (I'Image);
   end loop;
   for I in reverse Odd_Digit loop
      Put (I'Image);
   end loop;
   New_Line;
   for E of reverse Grid loop
      N := 10 * N + E;
      E := E * 2;
   end loop;
   Put_Line (N'Image & Boolean'Image (for all E of Grid => E mod 2 = 0));
   Outer : for I in 1 .. 9 loop
      for J in 1 .. 9 loop
         exit Outer when I * J = 12;
         if J > I + 4 then
            goto Next;
         end if;
         N := I * 10 + J;
      end loop;
      <<Next>>
   end loop Outer;
   Put_Line (N'Image & (case N is when 1 .. 24 => " low", when 25 | 27 => " odd", when others => " high"));
end Loops;
