with System.Files.Elements;

package body Ada.Storage_IO is
   package Elements is new System.Files.Elements (Element_Type);

   procedure Read (Buffer : Buffer_Type; Item : out Element_Type) is
   begin
      Elements.Load (Buffer'Address, Item);
   end Read;

   procedure Write (Buffer : out Buffer_Type; Item : Element_Type) is
   begin
      Buffer := (others => 0);
      Elements.Store (Buffer'Address, Item);
   end Write;

end Ada.Storage_IO;
