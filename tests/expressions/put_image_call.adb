-- OUTPUT: < 7>
with Ada.Strings.Text_Buffers;
with Ada.Text_IO;
procedure Put_Image_Call is
   package Boxes is
      type Box is record
         Item : Integer;
      end record with Put_Image => Put;
      procedure Put (Buffer : in out Ada.Strings.Text_Buffers.Root_Buffer_Type'Class; B : Box);
   end Boxes;

   package body Boxes is
      procedure Put (Buffer : in out Ada.Strings.Text_Buffers.Root_Buffer_Type'Class; B : Box) is
      begin
         Buffer.Put ("<");
         Integer'Put_Image (Buffer, B.Item);
         Buffer.Put (">");
      end Put;
   end Boxes;

   B : constant Boxes.Box := (Item => 7);
begin
   Ada.Text_IO.Put_Line (B'Image);
end Put_Image_Call;
