--  Any open file as a stream.

with Ada.Streams; use Ada.Streams;

package System.Files.Streams with Preelaborate is

   type File_Stream is new Root_Stream_Type with record
      File : Handle;
   end record;

   overriding procedure Read
     (Stream : in out File_Stream;
      Item   : out Stream_Element_Array;
      Last   : out Stream_Element_Offset);
   overriding procedure Write (Stream : in out File_Stream; Item : Stream_Element_Array);

end System.Files.Streams;
