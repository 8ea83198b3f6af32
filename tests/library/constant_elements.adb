with Ada.Containers.Ordered_Sets;
with Ada.Containers.Vectors;

procedure Constant_Elements is
   package Sets is new Ada.Containers.Ordered_Sets (Integer);
   package Vectors is new Ada.Containers.Vectors (Positive, Integer);

   Set    : Sets.Set;
   Fixed  : constant Vectors.Vector := [1];
   Vector : Vectors.Vector;
begin
   for Each of Set loop
      Each := 0;  -- ERROR not-a-variable
   end loop;
   for Each of Fixed loop
      Each := 0;  -- ERROR not-a-variable
   end loop;
   for Each of Vector loop
      Each := 0;
   end loop;
end Constant_Elements;
