-- The `=` of a formal is a record's own, but the predefined one of any other type. A private
-- declaration of the generic does not override what only the actual has.
-- OUTPUT: TRUE FALSE
-- OUTPUT: actual
with Ada.Text_IO; use Ada.Text_IO;
procedure Actual_Operations is
   package Types is
      type Pair is record
         Key, Note : Integer;
      end record;
      function "=" (L, R : Pair) return Boolean is (L.Key = R.Key);
      type Number is range 0 .. 9;
      function "=" (L, R : Number) return Boolean is (True);
      type Base is tagged null record;
      function Name (B : Base) return String is ("actual");
   end Types;

   generic
      type Item is private;
   function Same (L, R : Item) return String;
   function Same (L, R : Item) return String is (Boolean'Image (L = R));

   generic
      type Parent is tagged private;
   package Mixins is
      type Mixed is new Parent with null record;
   private
      function Name (M : Mixed) return String is ("private");
   end Mixins;

   function Same_Pair is new Same (Types.Pair);
   function Same_Number is new Same (Types.Number);
   package Mixin is new Mixins (Types.Base);
   Object : Mixin.Mixed;
begin
   Put_Line (Same_Pair ((1, 2), (1, 3)) & ' ' & Same_Number (1, 2));
   Put_Line (Types.Base'Class (Object).Name);
end Actual_Operations;
