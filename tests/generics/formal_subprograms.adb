-- Operators, attributes and literals as actuals; the three kinds of default.
-- OUTPUT:  10
-- OUTPUT:  24
-- OUTPUT: noted 4
-- OUTPUT: GREEN
with Ada.Text_IO; use Ada.Text_IO;
procedure Formal_Subprograms is
   type Numbers is array (Positive range <>) of Integer;
   type Color is (Red, Green);

   generic
      Start : Integer;
      with function "+" (Left, Right : Integer) return Integer is <>;
      with function Image (Item : Integer) return String is Integer'Image;
      with procedure Note (Count : Natural) is null;
   procedure Reduce (Items : Numbers);

   procedure Reduce (Items : Numbers) is
      Result : Integer := Start;
   begin
      for Item of Items loop
         Result := Result + Item;
      end loop;
      Put_Line (Image (Item => Result));
      Note (Count => Items'Length);
   end Reduce;

   generic
      with function Choice return Color;
   function Chosen return String;
   function Chosen return String is (Color'Image (Choice));

   procedure Say (N : Integer) is
   begin
      Put_Line ("noted" & N'Image);
   end Say;

   procedure Sum is new Reduce (0);
   procedure Product is new Reduce (1, "*", Note => Say);
   function Favourite is new Chosen (Green);
begin
   Sum ((1, 2, 3, 4));
   Product ((1, 2, 3, 4));
   Put_Line (Favourite);
end Formal_Subprograms;
