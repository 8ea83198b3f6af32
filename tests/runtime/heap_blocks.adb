--  Blocks of every small size stay apart while others are freed and used again.
-- OUTPUT: TRUE
with Ada.Text_IO;
with Ada.Unchecked_Deallocation;
procedure Heap_Blocks is
   type Text is access String;
   procedure Free is new Ada.Unchecked_Deallocation (String, Text);
   Held : array (0 .. 1_999) of Text;
   function Mark (Slot : Natural) return Character is (Character'Val (Slot mod 251));
begin
   for Turn in 1 .. 20_000 loop
      declare
         Slot : constant Natural := Turn * 7_919 mod Held'Length;
      begin
         Free (Held (Slot));
         Held (Slot) := new String'(1 .. Turn mod 601 => Mark (Slot));
      end;
   end loop;
   Ada.Text_IO.Put_Line
     (Boolean'Image (for all Slot in Held'Range => (for all C of Held (Slot).all => C = Mark (Slot))));
end Heap_Blocks;
