with System.WCh_Cnv; use System.WCh_Cnv;

package body GNAT.Encode_String is

   procedure Store (Code : UTF_32_Code; Result : in out String; Ptr : in out Natural) is
      procedure Put (Byte : Character) is
      begin
         Result (Ptr) := Byte;
         Ptr := Ptr + 1;
      end Put;

      procedure Write is new UTF_32_To_Char_Sequence (Put);
   begin
      Write (Code, Encoding_Method);
   end Store;

   procedure Encode_Wide_Character
     (Char : Wide_Character; Result : in out String; Ptr : in out Natural) is
   begin
      Store (Wide_Character'Pos (Char), Result, Ptr);
   end Encode_Wide_Character;

   procedure Encode_Wide_String
     (S : Wide_String; Result : out String; Length : out Natural)
   is
      Next : Natural := Result'First;
   begin
      for Each of S loop
         Encode_Wide_Character (Each, Result, Next);
      end loop;
      Length := Next - Result'First;
   end Encode_Wide_String;

   function Encode_Wide_String (S : Wide_String) return String is
      Result : String (1 .. S'Length * System.WCh_Con.WC_Longest_Sequences (Encoding_Method));
      Length : Natural;
   begin
      Encode_Wide_String (S, Result, Length);
      return Result (1 .. Length);
   end Encode_Wide_String;

   procedure Encode_Wide_Wide_Character
     (Char : Wide_Wide_Character; Result : in out String; Ptr : in out Natural) is
   begin
      Store (Wide_Wide_Character'Pos (Char), Result, Ptr);
   end Encode_Wide_Wide_Character;

   procedure Encode_Wide_Wide_String
     (S : Wide_Wide_String; Result : out String; Length : out Natural)
   is
      Next : Natural := Result'First;
   begin
      for Each of S loop
         Encode_Wide_Wide_Character (Each, Result, Next);
      end loop;
      Length := Next - Result'First;
   end Encode_Wide_Wide_String;

   function Encode_Wide_Wide_String (S : Wide_Wide_String) return String is
      Result : String (1 .. S'Length * System.WCh_Con.WC_Longest_Sequences (Encoding_Method));
      Length : Natural;
   begin
      Encode_Wide_Wide_String (S, Result, Length);
      return Result (1 .. Length);
   end Encode_Wide_Wide_String;

end GNAT.Encode_String;
