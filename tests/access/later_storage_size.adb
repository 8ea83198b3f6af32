-- The aspect Storage_Size may name a constant that is declared after the type.
-- OUTPUT:  64 7
with Ada.Text_IO;
procedure Later_Storage_Size is
   function Eight return Integer is (8);
   type Pointer is access Integer with Storage_Size => Room;
   Room : constant Integer := Eight * Eight;
   Item : constant Pointer := new Integer'(7);
begin
   Ada.Text_IO.Put_Line (Pointer'Storage_Size'Image & Item.all'Image);
end Later_Storage_Size;
