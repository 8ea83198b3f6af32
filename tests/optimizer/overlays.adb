--  A store through an overlay, a pointer or a callee is seen by the next load.
-- OUTPUT:  1065353216 2.00000E+00
-- OUTPUT:  6 30
with Ada.Text_IO; use Ada.Text_IO;
with Interfaces;  use Interfaces;
procedure Overlays is
   Real : aliased Float := 1.0;
   Bits : Unsigned_32 with Import, Address => Real'Address;

   Step    : aliased Integer := 1;
   Pointer : constant access Integer := Step'Access;
   Sum     : Integer := 0;
begin
   Put (Bits'Image);
   Bits := 16#4000_0000#;
   Put_Line (Real'Image);
   for Turn in 1 .. 5 loop
      Sum := Sum + Step;
      Pointer.all := Pointer.all + 1;
      Sum := Sum + Step - 1;
   end loop;
   Put_Line (Step'Image & Sum'Image);
end Overlays;
