-- OUTPUT:  4
-- OUTPUT: broken
-- OUTPUT: broken
pragma Assertion_Policy (Check);
with Ada.Assertions, Ada.Text_IO;
procedure Contract_Cases is
   procedure Step (X : in out Integer)
     with Contract_Cases => (X > 0 => X = X'Old - 1, X > 100 => True, others => X = 0)
   is
   begin
      X := X - 1;
   end Step;

   type Integers is array (Positive range <>) of Integer;
   X : Integer;
begin
   for Start of Integers'(5, 0, 200) loop
      begin
         X := Start;
         Step (X);
         Ada.Text_IO.Put_Line (X'Image);
      exception
         when Ada.Assertions.Assertion_Error => Ada.Text_IO.Put_Line ("broken");
      end;
   end loop;
end Contract_Cases;
