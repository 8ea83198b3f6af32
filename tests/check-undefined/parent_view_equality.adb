--  Comparing parent views does not read the extension, and comparing the whole does.
-- FLAGS: --check-undefined
-- OUTPUT: TRUE
-- STDERR: parent_view_equality.adb:23:29: error: read of undefined value
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Parent_View_Equality is
   type Base is tagged record
      Code : Integer;
   end record;
   type Ranged is new Base with record
      Low : Integer;
   end record;
   type Pair is record
      Left, Right : Ranged;
   end record;
   Both : Pair;
begin
   Both.Left.Code := 1;
   Both.Right := (Code => 1, Low => 0);
   Put_Line (Boolean'Image (Base (Both.Left) = Base (Both.Right)));

   Put_Line (Boolean'Image (Both.Left = Both.Right));  -- WARNING undefined-read: Low
end Parent_View_Equality;
