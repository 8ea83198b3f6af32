--  RM 13.13.1.

package Ada.Streams.Storage with Pure is

   type Storage_Stream_Type is abstract new Root_Stream_Type with private;

   function Element_Count (Stream : Storage_Stream_Type) return Stream_Element_Count is abstract;
   procedure Clear (Stream : in out Storage_Stream_Type) is abstract;

private
   --  The elements that are still to be read are those after Taken, up to Last.
   type Storage_Stream_Type is abstract new Root_Stream_Type with record
      Taken, Last : Stream_Element_Count := 0;
   end record;
end Ada.Streams.Storage;
