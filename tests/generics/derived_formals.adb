-- An untagged formal derived type keeps its ancestor's operations, and a tagged one has the
-- actual's (RM 12.5.1(21)). A type derived in the instance inherits from the actual.
-- OUTPUT: parent
-- OUTPUT: square
-- OUTPUT: child
-- OUTPUT: BLUE
with Ada.Text_IO; use Ada.Text_IO;
procedure Derived_Formals is
   package Types is
      type Parent is range 0 .. 9;
      function Name (X : Parent) return String is ("parent");
      type Child is new Parent;
      overriding function Name (X : Child) return String is ("child");

      type Shape is tagged null record;
      function Name (X : Shape) return String is ("shape");
      type Square is new Shape with null record;
      overriding function Name (X : Square) return String is ("square");
   end Types;

   generic
      type Number is new Types.Parent;
      type Figure is new Types.Shape with private;
      type Tone is (<>);
   package Names is
      type Copy is new Number;
      type Shade is new Tone;
      procedure Show (N : Number; F : Figure);
   end Names;

   package body Names is
      procedure Show (N : Number; F : Figure) is
      begin
         Put_Line (Name (N));
         Put_Line (Name (F));
      end Show;
   end Names;

   type Color is (Red, Blue);
   package Instance is new Names (Types.Child, Types.Square, Color);
begin
   Instance.Show (1, (null record));
   Put_Line (Instance.Name (Instance.Copy'(1)));
   Put_Line (Instance.Shade'Image (Instance.Blue));
end Derived_Formals;
