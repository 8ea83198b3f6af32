-- OUTPUT:  238 2147483647
--  Within a static call or an instance, intermediate values are exact.
with Ada.Text_IO;

procedure Static_Function_Exact is
   type Lane is range 0 .. 3;
   type Byte is range 0 .. 255;
   function Mask (A, B, C, D : Lane) return Byte is (Byte (A + B * 4 + (C * 16 + D * 64)))
     with Static;
   Value : constant := Mask (2, 3, 2, 3);

   generic
      type Index is range <>;
   package Limits is
      Most : constant Index := Index'Min (Index'Last - Index'First + 1, Index'Last);
   end Limits;
   package Naturals is new Limits (Natural);
begin
   Ada.Text_IO.Put_Line (Value'Image & Naturals.Most'Image);
end Static_Function_Exact;
