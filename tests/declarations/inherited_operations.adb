-- OUTPUT: base 3
-- OUTPUT: own 4
-- OUTPUT: GREEN 10
-- OUTPUT: hidden override
-- OUTPUT: TRUE FALSE
with Ada.Text_IO; use Ada.Text_IO;
procedure Inherited_Operations is
   package Base is
      type Count is range 0 .. 100;
      procedure Show (C : Count);
      function Limit (C : Count := 5) return Count is (2 * C);
      type Colour is (Red, Green);

      type Shape is tagged record
         Id : Integer := 0;
      end record;
      procedure Draw (S : Shape) is null;
      function "=" (L, R : Shape) return Boolean is (abs L.Id = abs R.Id);
   end Base;

   package body Base is
      procedure Show (C : Count) is
      begin
         Put_Line ("base" & C'Image);
      end Show;
   end Base;

   package Middle is
      type Square is new Base.Shape with null record;
   private
      overriding procedure Draw (S : Square);
   end Middle;

   package body Middle is
      procedure Draw (S : Square) is
      begin
         Put_Line ("hidden override");
      end Draw;
   end Middle;

   type Plain is new Base.Count;
   type Own is new Base.Count;
   type Tint is new Base.Colour;

   procedure Show (C : Own) is
   begin
      Put_Line ("own" & C'Image);
   end Show;

   type Tile is new Middle.Square with record
      Side : Integer := 1;
   end record;

   Default : constant Plain := Limit;
   A : constant Tile := (Id => 1, Side => 2);
begin
   Show (Plain'(3));
   Show (Own'(4));
   Put_Line (Tint'Image (Green) & Default'Image);
   Draw (A);
   Put_Line (Boolean'Image (A = (Id => -1, Side => 2)) & " " & Boolean'Image (A = (Id => 1, Side => 3)));
end Inherited_Operations;
