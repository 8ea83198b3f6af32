-- OUTPUT:  191 4611686014132420609
-- OUTPUT: overflow
-- OUTPUT:  0 49
-- OUTPUT: -13
--  An operation that is converted at once to a wider type does not overflow.
with Ada.Text_IO; use Ada.Text_IO;

procedure Wide_Intermediate is
   type Exponent is range -101 .. 90;
   type Word is mod 2**32;

   procedure Show (E : Exponent; I : Integer) is
   begin
      Put_Line (Word'Image (Word (E + 101)) & Long_Integer'Image (Long_Integer (I * I)));
      Put_Line (Long_Integer'Image (Long_Integer (I + 1 + I)));
   exception
      when Constraint_Error => Put_Line ("overflow");
   end Show;
begin
   Show (90, Integer'Last);
   Show (-101, -7);
end Wide_Intermediate;
