-- OUTPUT: TRUE
-- OUTPUT: FALSE
with Ada.Text_IO; use Ada.Text_IO;
procedure Equality is
   package Clocks is
      type Hour is record
         Value : Natural;
      end record;
      function "=" (L, R : Hour) return Boolean is (L.Value mod 12 = R.Value mod 12);
   end Clocks;
   type Hours is array (1 .. 2) of Clocks.Hour;
   type Plan is record
      Times : Hours;
      Ratio : Float;
   end record;
   A : constant Plan := (((Value => 1), (Value => 14)), 0.0);
begin
   Put_Line (Boolean'Image (A = (((Value => 13), (Value => 2)), -A.Ratio)));
   Put_Line (Boolean'Image (A = (((Value => 13), (Value => 3)), 0.0)));
end Equality;
