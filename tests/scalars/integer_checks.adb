-- OUTPUT: sum raises
-- OUTPUT: quotient raises
-- OUTPUT: modulus 0
-- OUTPUT: by zero raises
-- OUTPUT: negated raises
-- OUTPUT: power-2147483648
-- OUTPUT: shifted raises
-- OUTPUT: inverse raises
-- OUTPUT: narrowed raises
-- OUTPUT: outside raises
-- OUTPUT: rounded-3
-- OUTPUT: too big raises
-- OUTPUT:  2-1 1
-- OUTPUT:  42391158275216203514294433201 9
with Ada.Text_IO; use Ada.Text_IO;
procedure Integer_Checks is
   type Small is range -100 .. 100;
   type Huge is range -2**100 .. 2**100;
   function Id (X : Integer) return Integer is (X);
   procedure Try (Name : String; F : access function return Integer) is
   begin
      Put_Line (Name & F.all'Image);
   exception
      when Constraint_Error => Put_Line (Name & " raises");
   end Try;
   subtype Dynamic is Integer range Id (1) .. Id (5);
   function Sum return Integer is (Id (Integer'Last) + 1);
   function Quotient return Integer is (Id (Integer'First) / Id (-1));
   function Modulus return Integer is (Id (Integer'First) mod Id (-1));
   function By_Zero return Integer is (7 rem Id (0));
   function Negated return Integer is (abs Id (Integer'First));
   function Power return Integer is (Id (-2)**Id (31));
   function Shifted return Integer is (2**Id (31));
   function Inverse return Integer is (2**Id (-1));
   function Narrowed return Integer is (Integer (Small (Id (101))));
   function Outside return Integer is (Dynamic (Id (6)));
   function Rounded return Integer is (Integer (Float (Id (-5)) / 2.0));
   function Too_Big return Integer is (Integer (Float (Id (2**30)) * 2.0));
   H : constant Huge := Huge (Id (3))**60;
begin
   Try ("sum", Sum'Access);
   Try ("quotient", Quotient'Access);
   Try ("modulus", Modulus'Access);
   Try ("by zero", By_Zero'Access);
   Try ("negated", Negated'Access);
   Try ("power", Power'Access);
   Try ("shifted", Shifted'Access);
   Try ("inverse", Inverse'Access);
   Try ("narrowed", Narrowed'Access);
   Try ("outside", Outside'Access);
   Try ("rounded", Rounded'Access);
   Try ("too big", Too_Big'Access);
   Put_Line (Integer'Image (Id (-7) mod 3) & Integer'Image (Id (-7) rem 3) & Integer'Image (Id (-7) mod 4));
   Put_Line (H'Image & Huge'Image (H / 3**58));
end Integer_Checks;
