with Ada.Text_IO;           use Ada.Text_IO;
with GNAT.Formatted_String; use GNAT.Formatted_String;
procedure GNAT_Formatted_String is
   type Byte is mod 256;
   type Colour is (Red, Green);
   package Byte_IO is new Modular_IO (Byte);
   function "&" is new Mod_Format (Byte, Byte_IO.Put);
   function "&" is new Enum_Format (Colour);

   Count : constant Integer := 42;
   Ratio : constant Float := -3.14159;
begin
   Put_Line (-(+"[%d] [%5d] [%-5d] [%05d] [%+d] 100%%" & Count & Count & Count & Count & Count));
   Put_Line (-(+"[%x] [%#X] [%o] [%*d]" & Count & Count & Count & Integer'(4) & Count));
   Put_Line (-(+"[%f] [%8.2f] [%.3e] [%.1f]" & Ratio & Ratio & Ratio & Duration'(2.5)));
   Put_Line (-(+"[%s] [%6s] [%-6s] [%.2s] [%c] [%s]" & "abc" & "abc" & "abc" & "abc" & 'z' & True));
   Put_Line (-(+"[%02x] [%s]" & Byte'(10) & Green));
   for Attempt in 1 .. 2 loop
      begin
         Put_Line (-(+(if Attempt = 1 then "%s" else "none") & Count));
      exception
         when Format_Error => Put_Line ("refused");
      end;
   end loop;
end GNAT_Formatted_String;
