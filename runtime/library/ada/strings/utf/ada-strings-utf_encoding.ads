--  RM A.4.11.

package Ada.Strings.UTF_Encoding with Pure is

   type Encoding_Scheme is (UTF_8, UTF_16BE, UTF_16LE);

   subtype UTF_String is String;
   subtype UTF_8_String is String;
   subtype UTF_16_Wide_String is Wide_String;

   Encoding_Error : exception;

   BOM_8    : constant UTF_8_String :=
     Character'Val (16#EF#) & Character'Val (16#BB#) & Character'Val (16#BF#);
   BOM_16BE : constant UTF_String := Character'Val (16#FE#) & Character'Val (16#FF#);
   BOM_16LE : constant UTF_String := Character'Val (16#FF#) & Character'Val (16#FE#);
   BOM_16   : constant UTF_16_Wide_String := (1 => Wide_Character'Val (16#FEFF#));

   function Encoding (Item : UTF_String; Default : Encoding_Scheme := UTF_8) return Encoding_Scheme;

private
   --  Every conversion goes through code points.
   subtype Points is Wide_Wide_String;

   function To_Words (Item : Points; BOM : Boolean) return UTF_16_Wide_String;
   function To_Bytes (Item : Points; Scheme : Encoding_Scheme; BOM : Boolean) return UTF_String;
   function From_Words (Item : UTF_16_Wide_String) return Points;
   function From_Bytes (Item : UTF_String; Scheme : Encoding_Scheme) return Points;
end Ada.Strings.UTF_Encoding;
