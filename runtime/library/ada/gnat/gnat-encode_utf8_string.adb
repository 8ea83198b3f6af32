with Ada.Strings.UTF_Encoding.Wide_Strings;      use Ada.Strings.UTF_Encoding.Wide_Strings;
with Ada.Strings.UTF_Encoding.Wide_Wide_Strings; use Ada.Strings.UTF_Encoding.Wide_Wide_Strings;

package body GNAT.Encode_UTF8_String is

   procedure Store (Bytes : String; Result : in out String; Ptr : in out Natural) is
   begin
      Result (Ptr .. Ptr + Bytes'Length - 1) := Bytes;
      Ptr := Ptr + Bytes'Length;
   end Store;

   procedure Fill (Bytes : String; Result : out String; Length : out Natural) is
   begin
      Result (Result'First .. Result'First + Bytes'Length - 1) := Bytes;
      Length := Bytes'Length;
   end Fill;

   function Encode_Wide_String (S : Wide_String) return String is (Encode (S));

   procedure Encode_Wide_String
     (S : Wide_String; Result : out String; Length : out Natural) is
   begin
      Fill (Encode (S), Result, Length);
   end Encode_Wide_String;

   procedure Encode_Wide_Character
     (Char : Wide_Character; Result : in out String; Ptr : in out Natural) is
   begin
      Store (Encode_Wide_String ((1 => Char)), Result, Ptr);
   end Encode_Wide_Character;

   function Encode_Wide_Wide_String (S : Wide_Wide_String) return String is (Encode (S));

   procedure Encode_Wide_Wide_String
     (S : Wide_Wide_String; Result : out String; Length : out Natural) is
   begin
      Fill (Encode (S), Result, Length);
   end Encode_Wide_Wide_String;

   procedure Encode_Wide_Wide_Character
     (Char : Wide_Wide_Character; Result : in out String; Ptr : in out Natural) is
   begin
      Store (Encode_Wide_Wide_String ((1 => Char)), Result, Ptr);
   end Encode_Wide_Wide_Character;

end GNAT.Encode_UTF8_String;
