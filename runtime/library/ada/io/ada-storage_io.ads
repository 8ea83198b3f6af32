--  RM A.9.

with Ada.IO_Exceptions;
with System.Storage_Elements;

generic
   type Element_Type is private;
package Ada.Storage_IO with Preelaborate is

   Buffer_Size : constant System.Storage_Elements.Storage_Count :=
     System.Storage_Elements.Storage_Count'Max (Element_Type'Max_Size_In_Storage_Elements, 1);

   subtype Buffer_Type is System.Storage_Elements.Storage_Array (1 .. Buffer_Size);

   procedure Read (Buffer : Buffer_Type; Item : out Element_Type);
   procedure Write (Buffer : out Buffer_Type; Item : Element_Type);

   Data_Error : exception renames IO_Exceptions.Data_Error;

end Ada.Storage_IO;
