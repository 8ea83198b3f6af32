with System;

package GNAT.Debug_Utilities with Pure is

   Address_64             : constant Boolean := True;
   Address_Image_Length   : constant := 23;
   Address_Image_C_Length : constant := 18;

   subtype Image_String is String (1 .. Address_Image_Length);
   subtype Image_C_String is String (1 .. Address_Image_C_Length);

   --  As a string literal.
   function Image (S : String) return String;

   --  As 16#0000_0000_0000_00FF#, and as 0x00000000000000FF.
   function Image (A : System.Address) return Image_String;
   function Image_C (A : System.Address) return Image_C_String;

   --  Either of those forms, or any integer literal.
   function Value (S : String) return System.Address;

end GNAT.Debug_Utilities;
