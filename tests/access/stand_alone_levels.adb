-- OUTPUT:  7
-- OUTPUT: too deep
with Ada.Text_IO; use Ada.Text_IO;
procedure Stand_Alone_Levels is
   type Holder is record
      Item : access Integer;
   end record;
   type Pointer is access all Integer;
   Seven : aliased Integer := 7;
   Kept  : Pointer;

   procedure Copy (From : Holder; To : out Holder) is
      Local : aliased Integer := 0;
      Item  : access Integer := From.Item;
   begin
      To.Item := Item.all'Access;
      Kept := Item.all'Access;
      Put_Line (Kept.all'Image);
      Item := Local'Access;
      Kept := Item.all'Access;
   end Copy;
   Result : Holder;
begin
   Copy ((Item => Seven'Access), Result);
exception
   when Program_Error => Put_Line ("too deep");
end Stand_Alone_Levels;
