--  A new discriminant is stored in that of the parent, though the parent's full view is tagged.
-- OUTPUT:  3 aaa
-- OUTPUT:  3 3
with Ada.Text_IO; use Ada.Text_IO;
procedure Derived_From_Untagged_View is
   package Texts is
      subtype Size is Positive range 1 .. 10;
      type Text (Length : Size) is private;
      procedure Show (Item : Text);
   private
      type Text (Length : Size) is tagged record
         Letters : String (1 .. Length) := (others => 'a');
      end record;
   end Texts;

   package body Texts is
      procedure Show (Item : Text) is
      begin
         Put_Line (Item.Length'Image & " " & Item.Letters);
      end Show;
   end Texts;

   type Word (Width : Texts.Size := 3) is new Texts.Text (Width);
   First  : Word;
   Second : Word (3);
begin
   First := Second;
   Show (First);
   Put_Line (First.Width'Image & Second.Width'Image);
end Derived_From_Untagged_View;
