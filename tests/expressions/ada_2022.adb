-- OUTPUT:  1 4 9 16
-- OUTPUT:  1 0 0 17
-- OUTPUT:  2 8 18 32
-- OUTPUT:  10 20 9 16
-- OUTPUT:
-- OUTPUT:  30 16 20 576 24
-- OUTPUT:  1 5
with Ada.Text_IO; use Ada.Text_IO;
procedure Ada_2022 is
   type Row is array (Positive range <>) of Integer;
   type Point is record
      X, Y : Integer;
   end record;

   procedure Show (R : Row) is
   begin
      for E of R loop
         Put (E'Image);
      end loop;
      New_Line;
   end Show;

   procedure Multiply (Product : in out Integer; Factor : Integer) is
   begin
      Product := @ * Factor;
   end Multiply;

   Squares : constant Row := [for I in 1 .. 4 => I * I];
   Changed : Row := [Squares with delta 2 .. 3 => 0];
   P       : Point := (1, 2);
begin
   Show (Squares);
   Changed (4) := @ + 1;
   Show (Changed);
   Show ([for E of Squares => 2 * E]);
   Show ([Squares with delta for I in 1 .. 2 => 10 * I]);
   Show ([]);
   Put_Line (Integer'Image (Squares'Reduce ("+", 0))
             & Integer'Image (Squares'Reduce (Integer'Max, 0))
             & Integer'Image ([for E of Squares when E mod 2 = 0 => E]'Reduce ("+", 0))
             & Integer'Image (Squares'Reduce (Multiply, 1))
             & Integer'Image ([for I in 1 .. 4 => I]'Reduce ("*", 1)));
   P := (@ with delta Y => @.Y + 3);
   Put_Line (P.X'Image & P.Y'Image);
end Ada_2022;
