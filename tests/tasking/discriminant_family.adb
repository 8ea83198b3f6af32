--  The range of an entry family may depend on a discriminant.
-- OUTPUT: member 3
-- OUTPUT: no member 3
with Ada.Text_IO; use Ada.Text_IO;
procedure Discriminant_Family is
   protected type Gate (Last : Positive) is
      entry Pass (1 .. Last) (Member : out Positive);
   end Gate;

   protected body Gate is
      entry Pass (for Index in 1 .. Last) (Member : out Positive) when Index <= Last is
      begin
         Member := Index;
      end Pass;
   end Gate;

   Wide   : Gate (3);
   Narrow : Gate (2);
   Member : Positive;
begin
   Wide.Pass (3) (Member);
   Put_Line ("member" & Member'Image);
   Narrow.Pass (3) (Member);
exception
   when Constraint_Error => Put_Line ("no member 3");
end Discriminant_Family;
