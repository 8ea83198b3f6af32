-- With a class-wide actual, calls of the formal's operations dispatch (RM 12.5.1(23.1), 12.6(9.1)).
-- OUTPUT: square
-- OUTPUT: square
-- OUTPUT: square
with Ada.Text_IO; use Ada.Text_IO;
procedure Class_Wide_Actuals is
   package Shapes is
      type Shape is tagged null record;
      function Name (S : Shape) return String is ("shape");
      type Square is new Shape with null record;
      function Name (S : Square) return String is ("square");
   end Shapes;
   use Shapes;

   generic
      type T (<>) is new Shape with private;
      with function Label (Item : T) return String;
      with function Title (Item : Shape) return String is abstract;
   procedure Show (X : T);
   procedure Show (X : T) is
   begin
      Put_Line (Name (X));
      Put_Line (Label (X));
      Put_Line (Title (Shape'Class (X)));
   end Show;

   procedure Show_Any is new Show (Shape'Class, Name, Name);
begin
   Show_Any (Square'(null record));
end Class_Wide_Actuals;
