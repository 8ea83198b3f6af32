--  Values in files and buffers, as the bytes that they have in memory.
--
--  Every value of a definite subtype takes the same room. Any other is preceded by its size.

generic
   type Element_Type (<>) is private;
package System.Files.Elements with Preelaborate is

   --  These three are for definite subtypes only. The storage need not be aligned.
   function Room return Outcome;
   procedure Load (Source : Address; Item : out Element_Type);
   procedure Store (Target : Address; Item : Element_Type);

   procedure Read (File : Handle; Item : out Element_Type);
   procedure Write (File : Handle; Item : Element_Type);

end System.Files.Elements;
