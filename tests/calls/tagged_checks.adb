-- OUTPUT: FALSE TRUE 0
-- OUTPUT: a controlling parameter excludes null
-- OUTPUT: an access result has its tag checked
with Ada.Text_IO; use Ada.Text_IO;
procedure Tagged_Checks is
   package P is
      type Root is tagged record
         N : Integer := 0;
      end record;
      procedure Ignore (X : access Root) is null;
      function Same (L, R : Root) return Boolean renames "=";
   private
      function "=" (L, R : Root) return Boolean is (False);
   end P;
   use P;
   type Child is new Root with null record;
   R : aliased Root;
   C : aliased Child;
   None : access Root;
   function Pick (Specific : Boolean) return access Root is
     (if Specific then R'Access else Root (C)'Access);
begin
   Put_Line (Boolean'Image (R = R) & " " & Same (R, R)'Image & Pick (True).N'Image);
   begin
      Ignore (None);
   exception
      when Constraint_Error => Put_Line ("a controlling parameter excludes null");
   end;
   Put_Line (Pick (False).N'Image);
exception
   when Constraint_Error => Put_Line ("an access result has its tag checked");
end Tagged_Checks;
