--  Conway's Life on a torus, then heat spreading over a plate: stencils on static and on
--  unconstrained two-dimensional arrays.

with Ada.Text_IO;

procedure Life_Grid is

   type Side is mod 96;
   type Board is array (Side, Side) of Boolean;
   type Plate is array (Integer range <>, Integer range <>) of Long_Float;

   function Next (Now : Board) return Board is
      Result : Board;
      Count  : Natural;
   begin
      for Row in Side loop
         for Column in Side loop
            Count := 0;
            for Down in Side range 0 .. 2 loop
               for Across in Side range 0 .. 2 loop
                  Count := Count + Boolean'Pos (Now (Row + Down - 1, Column + Across - 1));
               end loop;
            end loop;
            Result (Row, Column) := Count = 3 or else (Count = 4 and Now (Row, Column));
         end loop;
      end loop;
      return Result;
   end Next;

   procedure Relax (From : Plate; Into : in out Plate) is
   begin
      for Row in From'First (1) + 1 .. From'Last (1) - 1 loop
         for Column in From'First (2) + 1 .. From'Last (2) - 1 loop
            Into (Row, Column) :=
              0.25 * (From (Row - 1, Column) + From (Row + 1, Column)
                      + From (Row, Column - 1) + From (Row, Column + 1));
         end loop;
      end loop;
   end Relax;

   procedure Heat (Size : Positive) is
      Even : Plate (0 .. Size, 0 .. Size) := (others => (others => 1.0));
   begin
      for Column in Even'Range (2) loop
         Even (0, Column) := 100.0;
      end loop;
      declare
         Odd : Plate := Even;
      begin
         for Turn in 1 .. 1_500 loop
            Relax (Even, Odd);
            Relax (Odd, Even);
         end loop;
      end;
      Ada.Text_IO.Put_Line ("heat" & Integer'Image (Integer (1_000.0 * Even (Size / 4, Size / 2))));
   end Heat;

   World : Board := (others => (others => False));
   Seed  : Natural := 7;
   Alive : Natural := 0;
begin
   for Cell of World loop
      Seed := (Seed * 75 + 74) mod 65_537;
      Cell := Seed mod 3 = 0;
   end loop;
   for Generation in 1 .. 1_500 loop
      World := Next (World);
   end loop;
   for Cell of World loop
      Alive := Alive + Boolean'Pos (Cell);
   end loop;
   Ada.Text_IO.Put_Line ("alive" & Natural'Image (Alive));
   Heat (100);
   Heat (170);
end Life_Grid;
