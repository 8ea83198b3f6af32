--  RM 10.2.1.
package Plain is
   Count : Integer := 0;
   function Next return Integer is (Count + 1);
end Plain;

package Early with Preelaborate is
   Total : aliased Integer := 0;
   Place : constant access Integer := Total'Access;
   Copy  : Integer := Total; -- ERROR not-preelaborable
   function One return Integer is (1);
   First : constant Integer := One; -- ERROR not-preelaborable
   procedure Reset;
end Early;

with Plain; -- ERROR not-preelaborable
package body Early is
   procedure Reset is
   begin
      Total := Plain.Next;
   end Reset;
begin
   Reset; -- ERROR not-preelaborable
end Early;

with Ada.Characters.Handling;
with Early; -- ERROR not-preelaborable
limited with Plain;
package Clean is
   pragma Pure;
   Limit : constant Integer := 10;
   Used  : Integer := 0; -- ERROR not-preelaborable
end Clean;

procedure Categories is
begin
   null;
end Categories;
