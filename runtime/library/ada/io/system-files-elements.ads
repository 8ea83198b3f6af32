--  Values in files and buffers, as the bytes that they have in memory.
--
--  In a direct file every value has a slot of the same room. In a sequential one it takes its own
--  size, which comes before it if the subtype is indefinite or has discriminants, as with GNAT.

generic
   type Element_Type (<>) is private;
package System.Files.Elements with Preelaborate is

   --  These five are for definite subtypes only. The storage need not be aligned.
   function Room return Outcome;
   procedure Load (Source : Address; Item : out Element_Type);
   procedure Store (Target : Address; Item : Element_Type);
   procedure Read_Slot (File : Handle; Item : out Element_Type; Size : Outcome := Room);
   procedure Write_Slot (File : Handle; Item : Element_Type; Size : Outcome := Room);

   procedure Read (File : Handle; Item : out Element_Type);
   procedure Write (File : Handle; Item : Element_Type);

end System.Files.Elements;
