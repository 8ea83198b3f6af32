package body System.Files.Streams is

   overriding procedure Read
     (Stream : in out File_Stream;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset) is
   begin
      Last := Item'First
        + (Stream_Element_Offset (Checked (Read (Stream.File, Item'Address, Item'Length))) - 1);
   end Read;

   overriding procedure Write (Stream : in out File_Stream; Item : Stream_Element_Array) is
   begin
      Check (Write (Stream.File, Item'Address, Item'Length));
   end Write;

end System.Files.Streams;
