#forms - Wide_ Wide_Wide_
with System.Files.Streams;

package body Ada.%Text_IO.Text_Streams is
   use type System.Files.Handle;

   --  There is one stream for each handle. Handles are reused, so the list stays short.
   type Link;
   type Link_Access is access Link;
   type Link is limited record
      Stream : aliased System.Files.Streams.File_Stream;
      Next   : Link_Access;
   end record;

   Known : Link_Access;

   function Stream (File : File_Type) return Stream_Access is
      Here : Link_Access := Known;
   begin
      if not Is_Open (File) then
         raise Status_Error with "the file is not open";
      end if;
      while Here /= null and then Here.Stream.File /= System.Files.Handle (File) loop
         Here := Here.Next;
      end loop;
      if Here = null then
         Here := new Link;
         Here.Stream.File := System.Files.Handle (File);
         Here.Next := Known;
         Known := Here;
      end if;
      return Here.Stream'Access;
   end Stream;

end Ada.%Text_IO.Text_Streams;
