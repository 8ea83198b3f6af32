-- OUTPUT: TRUE FALSE TRUE TRUE
-- OUTPUT: not inferable
with Ada.Text_IO; use Ada.Text_IO;
procedure Union_Behind_Equality is
   package Texts is
      type Store (Wide : Boolean := False) is record
         case Wide is
            when False => Small : Integer;
            when True  => Big : Long_Float;
         end case;
      end record with Unchecked_Union;
      type Text is tagged record
         Data : Store;
      end record;
      overriding function "=" (L, R : Text) return Boolean is (L.Data.Small = R.Data.Small);
      type Plain is record
         Data : Store;
      end record;
      function "=" (L, R : Plain) return Boolean is (L.Data.Small = R.Data.Small);
   end Texts;
   use Texts;
   type Counted is record
      Count : Natural;
      Value : Text;
   end record;
   type Marked is new Text with record
      Mark : Character;
   end record;
   type Outer is record
      Value : Plain;
   end record;
   type Open is record
      Count : Natural;
      Data  : Store;
   end record;
   Four : constant Store := (False, 4);
   Five : constant Store := (False, 5);
begin
   Put_Line
     (Boolean'Image (Counted'(1, (Data => Four)) = (1, (Data => Four))) & " "
      & Boolean'Image (Counted'(1, (Data => Four)) = (1, (Data => Five))) & " "
      & Boolean'Image (Marked'(Four, 'x') = (Four, 'x')) & " "
      & Boolean'Image (Outer'(Value => (Data => Five)) = (Value => (Data => Five))));
   Put_Line (Boolean'Image (Open'(1, Four) = (2, Four)));
exception
   when Program_Error => Put_Line ("not inferable");
end Union_Behind_Equality;
