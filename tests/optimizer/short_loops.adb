-- A loop that is written out keeps its exits, its handlers and the turn at which a check fails.
-- OUTPUT:  30 36 42
-- OUTPUT:  2 3
-- OUTPUT: failed after 3 2
with Ada.Text_IO; use Ada.Text_IO;
procedure Short_Loops is
   type Vector is array (1 .. 3) of Integer;
   type Matrix is array (1 .. 3, 1 .. 3) of Integer;
   One  : Integer := 1 with Volatile;
   M    : constant Matrix := ((One, 2, 3), (4, 5, 6), (7, 8, 9));
   Row  : Vector := (others => 0);
   Stop : Integer := 0;
   Done : Integer := 0;
begin
   for J in 1 .. 3 loop
      for K in 1 .. 3 loop
         Row (J) := Row (J) + M (1, K) * M (K, J);
      end loop;
   end loop;
   Put_Line (Row (1)'Image & Row (2)'Image & Row (3)'Image);
   for I in reverse Row'Range loop
      Stop := I;
      exit when Row (I) = 36;
      Done := Done + I;
   end loop;
   Put_Line (Stop'Image & Done'Image);
   for I in 1 .. 4 loop
      Stop := I;
      Row (I + One) := I;
   end loop;
exception
   when Constraint_Error =>
      Put_Line ("failed after" & Stop'Image & Row (3)'Image);
end Short_Loops;
