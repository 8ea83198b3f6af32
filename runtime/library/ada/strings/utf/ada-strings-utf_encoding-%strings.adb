#forms - Wide_ Wide_Wide_
#if not Wide_Wide
with Ada.Characters.Conversions; use Ada.Characters.Conversions;

#end
package body Ada.Strings.UTF_Encoding.%Strings is

   function Widened (Item : %String) return Points is
     ({not Wide_Wide: To_Wide_Wide_String (}Item{not Wide_Wide: )});

#if Wide_Wide
   function Narrowed (Item : Points) return %String is (Item);

#else
   function Narrowed (Item : Points) return %String is
   begin
      if not Is_%String (Item) then
         raise Encoding_Error with "a character is not a %Character";
      end if;
      return To_%String (Item);
   end Narrowed;

#end
   function Encode
     (Item          : %String;
      Output_Scheme : Encoding_Scheme;
      Output_BOM    : Boolean := False) return UTF_String is
     (To_Bytes (Widened (Item), Output_Scheme, Output_BOM));

   function Encode (Item : %String; Output_BOM : Boolean := False) return UTF_8_String is
     (To_Bytes (Widened (Item), UTF_8, Output_BOM));

   function Encode (Item : %String; Output_BOM : Boolean := False) return UTF_16_Wide_String is
     (To_Words (Widened (Item), Output_BOM));

   function Decode (Item : UTF_String; Input_Scheme : Encoding_Scheme) return %String is
     (Narrowed (From_Bytes (Item, Input_Scheme)));

   function Decode (Item : UTF_8_String) return %String is (Narrowed (From_Bytes (Item, UTF_8)));
   function Decode (Item : UTF_16_Wide_String) return %String is (Narrowed (From_Words (Item)));

end Ada.Strings.UTF_Encoding.%Strings;
