-- OUTPUT: DISPATCHING.SHAPES.SQUARE 4 TRUE 1 FALSE
-- OUTPUT: DISPATCHING.SHAPES.LABEL 40 TRUE 10 FALSE un
-- OUTPUT: DISPATCHING.SHAPES.TILE 10 TRUE 10 TRUE
-- OUTPUT: wrong tag
with Ada.Tags;
with Ada.Text_IO; use Ada.Text_IO;
procedure Dispatching is
   Scale : Integer := 1;
   package Shapes is
      type Named is interface;
      function Name (X : Named) return String is abstract;

      type Shape is abstract tagged null record;
      function Area (X : Shape) return Integer is abstract;
      function Reset (X : Shape) return Shape is abstract;

      type Square is new Shape with record
         Side : Integer;
      end record;
      function Area (X : Square) return Integer is (Scale * X.Side**2);
      function Reset (X : Square) return Square is (Side => 1);

      type Label (Size : Natural) is new Square and Named with record
         Text : String (1 .. Size);
      end record;
      function Name (X : Label) return String is (X.Text);
      function Reset (X : Label) return Label is (Size => 2, Side => 1, Text => "un");

      type Tile is new Square with null record;
   end Shapes;
   use Shapes;

   procedure Describe (X : Shape'Class) is
      Copy : Shape'Class := X;
   begin
      Put (Ada.Tags.Expanded_Name (Copy'Tag) & Copy.Area'Image & " " & Boolean'Image (Copy = X));
      Copy := Copy.Reset;
      Put (Copy.Area'Image & " " & Boolean'Image (Copy = X));
      Put_Line (if Copy in Named'Class then " " & Named'Class (Copy).Name else "");
   end Describe;
   S : constant Shape'Class := Square'(Side => 2);
begin
   Describe (S);
   Scale := 10;
   Describe (Label'(Square (S) with Size => 2, Text => "ab"));
   Describe (Tile'(Side => 1));
   Put_Line (Label (S).Text);
exception
   when Constraint_Error => Put_Line ("wrong tag");
end Dispatching;
