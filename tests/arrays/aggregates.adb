-- OUTPUT:  1 .. 5 => 1 7 1 7 1
-- OUTPUT:  1 .. 5 => 1 7 1 1 7
-- OUTPUT:  1 .. 5 => 3 3 3 3 3
-- OUTPUT:  3 .. 4 => 9 9
-- OUTPUT:  3 .. 2 =>
-- OUTPUT:  1 .. 5 => 8 9 0 0 0
-- OUTPUT:  2 3 5
-- OUTPUT:  1 .. 5 => 3 3 3 3 3
-- OUTPUT: a qualified aggregate does not slide
with Ada.Text_IO; use Ada.Text_IO;
procedure Aggregates is
   type Vector is array (Integer range <>) of Integer;
   type Matrix is array (Positive range <>, Positive range <>) of Integer;
   subtype Five is Vector (1 .. 5);
   function Id (X : Integer) return Integer is (X);

   procedure Show (V : Vector) is
   begin
      Put (V'First'Image & " .." & V'Last'Image & " =>");
      for E of V loop
         Put (E'Image);
      end loop;
      New_Line;
   end Show;

   A : Five := (2 | 4 => Id (7), others => Id (1));
   M : constant Matrix := ((1, 2, 3), (4, Id (5), 6));
begin
   Show (A);
   A := (A (5), A (4), A (3), A (1), A (2));
   Show (A);
   A := (11 .. 15 => 3);
   Show (A);
   Show ((Id (3) .. Id (4) => 9));
   Show ((Id (3) .. Id (2) => 9));
   Show (Five'(8, 9, others => 0));
   Put_Line (M'Length (1)'Image & M'Length (2)'Image & M (2, 2)'Image);
   begin
      A := (Id (1) .. Id (4) => 0);
   exception
      when Constraint_Error => Show (A);
   end;
   begin
      Show (Five'(2 .. Id (6) => 0));
   exception
      when Constraint_Error => Put_Line ("a qualified aggregate does not slide");
   end;
end Aggregates;
