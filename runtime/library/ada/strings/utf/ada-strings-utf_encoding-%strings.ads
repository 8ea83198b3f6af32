#forms - Wide_ Wide_Wide_
--  RM A.4.11.

package Ada.Strings.UTF_Encoding.%Strings with Pure is

   function Encode
     (Item          : %String;
      Output_Scheme : Encoding_Scheme;
      Output_BOM    : Boolean := False) return UTF_String;
   function Encode (Item : %String; Output_BOM : Boolean := False) return UTF_8_String;
   function Encode (Item : %String; Output_BOM : Boolean := False) return UTF_16_Wide_String;

   function Decode (Item : UTF_String; Input_Scheme : Encoding_Scheme) return %String;
   function Decode (Item : UTF_8_String) return %String;
   function Decode (Item : UTF_16_Wide_String) return %String;

end Ada.Strings.UTF_Encoding.%Strings;
