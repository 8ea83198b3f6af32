-- OUTPUT:  97 2
-- OUTPUT:  233 4
-- OUTPUT:  8364 7
-- OUTPUT:  5 TRUE
-- OUTPUT: TRUE FALSE
-- OUTPUT: TRUE
-- OUTPUT:  0
with Ada.Exceptions.Traceback;
with Ada.Text_IO; use Ada.Text_IO;
with GNAT.Compiler_Version;
with GNAT.Decode_UTF8_String; use GNAT.Decode_UTF8_String;
with GNAT.Encode_UTF8_String; use GNAT.Encode_UTF8_String;
with GNAT.Exception_Traces;

procedure GNAT_UTF8 is
   package Compiler is new GNAT.Compiler_Version;

   Text   : constant Wide_String := 'a' & Wide_Character'Val (233) & Wide_Character'Val (8364);
   Bytes  : constant String := Encode_Wide_String (Text);
   Buffer : String (1 .. 8) := (others => ' ');
   Ptr    : Natural := Bytes'First;
   Item   : Wide_Wide_Character := ' ';
begin
   GNAT.Exception_Traces.Trace_On (GNAT.Exception_Traces.Unhandled_Raise);
   while Ptr <= Bytes'Last loop
      Decode_Wide_Wide_Character (Bytes, Ptr, Item);
      Put_Line (Wide_Wide_Character'Pos (Item)'Image & Ptr'Image);
   end loop;
   Ptr := 2;
   Encode_Wide_Wide_Character (Item, Buffer, Ptr);
   Put_Line (Ptr'Image & " " & Boolean'Image (Decode_Wide_String (Bytes) = Text));
   Put_Line (Validate_Wide_String (Buffer)'Image & " " & Validate_Wide_String (Buffer (3 .. 4))'Image);
   Put_Line (Boolean'Image (Compiler.Version /= ""));
   raise Program_Error;
exception
   when E : Program_Error => Put_Line (Ada.Exceptions.Traceback.Tracebacks (E)'Length'Image);
end GNAT_UTF8;
