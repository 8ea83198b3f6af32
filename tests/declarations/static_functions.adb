-- OUTPUT:  13 6
with Ada.Text_IO;
procedure Static_Functions is
   function Square (X : Natural) return Natural is (X * X) with Static;
   function Sum (A, B : Natural) return Natural is (Square (A) + Square (B)) with Static;
   type Small is range 1 .. Sum (2, 3);
   Six renames Integer'(2 * 3);
begin
   Ada.Text_IO.Put_Line (Small'Last'Image & Six'Image);
end Static_Functions;
