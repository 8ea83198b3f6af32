--  Libraries build an unconstrained array in raw storage, with GNAT's layout of its bounds.
-- OUTPUT: abc 3 5 bc 4 64
with Ada.Text_IO, Ada.Unchecked_Conversion, System;
procedure Handmade_Bounds is
   type Text is access all String with Size => Standard'Address_Size;
   type Block is record
      First, Last : Integer;
      Letters     : String (1 .. 3);
   end record with Convention => C;
   function To_Text is new Ada.Unchecked_Conversion (System.Address, Text);

   Raw   : aliased Block := (3, 5, "abc");
   Whole : constant Text := To_Text (Raw.Letters'Address);
   Part  : constant access String := Whole (4 .. 5)'Unrestricted_Access;
begin
   Ada.Text_IO.Put_Line (Whole.all & Whole'First'Image & Whole'Last'Image & " " & Part.all
                         & Part'First'Image & String'Descriptor_Size'Image);
end Handmade_Bounds;
