--  A check that is taken out of a loop still fails on its own turn, after the earlier ones.
-- OUTPUT: index check failed: 6 is not in 1 .. 5
-- OUTPUT:  15
-- OUTPUT: overflow check failed 2
with Ada.Exceptions; use Ada.Exceptions;
with Ada.Text_IO;    use Ada.Text_IO;
procedure Late_Failure is
   type Vector is array (Positive range <>) of Integer;
   Items : Vector (1 .. Integer'Value ("5")) := (others => 0);
   Sum   : Integer := 0;
begin
   begin
      for Index in 1 .. Integer'Value ("8") loop
         Items (Index) := Index;
      end loop;
   exception
      when Failure : Constraint_Error => Put_Line (Exception_Message (Failure));
   end;
   for Item of Items loop
      Sum := Sum + Item;
   end loop;
   Put_Line (Sum'Image);
   Sum := Integer'Value ("2147483645");
   for Index in Items'Range loop
      Items (Index) := Sum + Index;
      Items (5) := Index;
   end loop;
exception
   when Failure : Constraint_Error => Put_Line (Exception_Message (Failure) & Items (5)'Image);
end Late_Failure;
