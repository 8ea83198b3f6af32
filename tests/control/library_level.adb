-- OUTPUT: aaaa 9 5 TRUE 14
--  What a library unit works out as it is elaborated is still there when its subprograms run.
package Tables is
   function Id (N : Integer) return Integer is (N);
   function Text (N : Natural) return String is (1 .. N => 'a');
   subtype Index is Integer range Id (2) .. Text (5)'Length;
   Word    : String renames Text (3);
   Letter  : Character renames Word (Id (2));
   Squares : array (Index) of Integer := (for I in Index => I * I);
   Third   : Integer renames Squares (Id (3));
   Sum     : Integer := 0;
   procedure Show (Found : Boolean := (for some I in Index => Squares (I) = 16));
end Tables;

with Ada.Text_IO;
package body Tables is
   procedure Show (Found : Boolean := (for some I in Index => Squares (I) = 16)) is
   begin
      Ada.Text_IO.Put_Line
        (Word & Letter & Third'Image & Index'Last'Image & ' ' & Found'Image & Sum'Image);
   end Show;
begin
   for I in Index loop
      declare
         procedure Add is
         begin
            Sum := Sum + I;
         end Add;
      begin
         Add;
      end;
   end loop;
end Tables;

with Tables;
procedure Library_Level is
begin
   Tables.Show;
end Library_Level;
