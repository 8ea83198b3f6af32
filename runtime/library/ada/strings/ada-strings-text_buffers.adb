with System;

package body Ada.Strings.Text_Buffers is

   function Current_Indent (Buffer : Root_Buffer_Type) return Text_Buffer_Count is (Buffer.Indent);

   procedure Increase_Indent
     (Buffer : in out Root_Buffer_Type; Amount : Text_Buffer_Count := Standard_Indent) is
   begin
      Buffer.Indent := Buffer.Indent + Amount;
   end Increase_Indent;

   procedure Decrease_Indent
     (Buffer : in out Root_Buffer_Type; Amount : Text_Buffer_Count := Standard_Indent) is
   begin
      Buffer.Indent := Buffer.Indent - Amount;
   end Decrease_Indent;

   --  The buffer that 'Image passes to a Put_Image. The runtime gathers its text.
   type Image_Buffer is new Root_Buffer_Type with null record;

   overriding procedure Put (Buffer : in out Image_Buffer; Item : String);
   overriding procedure Wide_Put (Buffer : in out Image_Buffer; Item : Wide_String);
   overriding procedure Wide_Wide_Put (Buffer : in out Image_Buffer; Item : Wide_Wide_String);
   overriding procedure Put_UTF_8 (Buffer : in out Image_Buffer; Item : UTF_Encoding.UTF_8_String);
   overriding procedure Wide_Put_UTF_16
     (Buffer : in out Image_Buffer; Item : UTF_Encoding.UTF_16_Wide_String);
   overriding procedure New_Line (Buffer : in out Image_Buffer);

   type Encoding is (Latin_1, UTF_8, UTF_16, UTF_32) with Convention => C;

   procedure Append
     (Text : System.Address; Length : Natural; Form : Encoding; Indent : Text_Buffer_Count)
     with Import, Convention => C, External_Name => "adac_image_append";

   overriding procedure Put (Buffer : in out Image_Buffer; Item : String) is
   begin
      Append (Item'Address, Item'Length, Latin_1, Buffer.Indent);
   end Put;

   overriding procedure Wide_Put (Buffer : in out Image_Buffer; Item : Wide_String) is
   begin
      Append (Item'Address, Item'Length, UTF_16, Buffer.Indent);
   end Wide_Put;

   overriding procedure Wide_Wide_Put (Buffer : in out Image_Buffer; Item : Wide_Wide_String) is
   begin
      Append (Item'Address, Item'Length, UTF_32, Buffer.Indent);
   end Wide_Wide_Put;

   overriding procedure Put_UTF_8
     (Buffer : in out Image_Buffer; Item : UTF_Encoding.UTF_8_String) is
   begin
      Append (Item'Address, Item'Length, UTF_8, Buffer.Indent);
   end Put_UTF_8;

   overriding procedure Wide_Put_UTF_16
     (Buffer : in out Image_Buffer; Item : UTF_Encoding.UTF_16_Wide_String) is
   begin
      Append (Item'Address, Item'Length, UTF_16, Buffer.Indent);
   end Wide_Put_UTF_16;

   overriding procedure New_Line (Buffer : in out Image_Buffer) is
   begin
      Put (Buffer, [ASCII.LF]);
   end New_Line;

end Ada.Strings.Text_Buffers;
