-- What would be illegal with the actual in the generic's body raises Program_Error.
-- OUTPUT: first
-- OUTPUT: loop
-- OUTPUT: index
-- OUTPUT: square
-- OUTPUT: no tag
with Ada.Text_IO; use Ada.Text_IO;
procedure Late_Errors is
   subtype Even is Integer range 1 .. 9 with Dynamic_Predicate => Even mod 2 = 0;
   package Shapes is
      type Shape is tagged null record;
      function Make return Shape is (null record);
      function Name (S : Shape) return String is ("shape");
      type Square is new Shape with null record;
      function Name (S : Square) return String is ("square");
   end Shapes;

   generic
      type Number is (<>);
      type Figure (<>) is new Shapes.Shape with private;
   procedure Try (Sample : Figure);

   procedure Try (Sample : Figure) is
      Copy : Figure := Sample;
   begin
      begin
         Put_Line (Number'Image (Number'First));
      exception
         when Program_Error => Put_Line ("first");
      end;
      begin
         for N in Number loop
            Put_Line (N'Image);
         end loop;
      exception
         when Program_Error => Put_Line ("loop");
      end;
      begin
         declare
            type Table is array (Number) of Boolean;
         begin
            null;
         end;
      exception
         when Program_Error => Put_Line ("index");
      end;
      Copy := Make;
      Put_Line (Name (Copy));
      declare
         Fresh : constant Figure := Make;
      begin
         Put_Line (Name (Fresh));
      end;
   exception
      when Program_Error => Put_Line ("no tag");
   end Try;

   procedure Run is new Try (Even, Shapes.Shape'Class);
begin
   Run (Shapes.Square'(null record));
end Late_Errors;
