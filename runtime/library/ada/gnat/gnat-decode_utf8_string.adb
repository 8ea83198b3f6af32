with Ada.Strings.UTF_Encoding.Wide_Strings;      use Ada.Strings.UTF_Encoding.Wide_Strings;
with Ada.Strings.UTF_Encoding.Wide_Wide_Strings; use Ada.Strings.UTF_Encoding.Wide_Wide_Strings;

package body GNAT.Decode_UTF8_String is

   --  The index of the last byte of the character that starts at Ptr.
   function Last (Input : String; Ptr : Natural) return Natural is
     (Ptr + (case Character'Pos (Input (Ptr)) is
               when 16#C0# .. 16#DF# => 1,
               when 16#E0# .. 16#EF# => 2,
               when 16#F0# .. 16#FF# => 3,
               when others           => 0));

   function Decode_Wide_String (S : String) return Wide_String is
   begin
      --  The blank keeps a byte order mark from being dropped.
      declare
         Text : constant Wide_String := Decode (' ' & S);
      begin
         return Result : Wide_String (1 .. Text'Length - 1) := Text (2 .. Text'Last);
      end;
   exception
      when Ada.Strings.UTF_Encoding.Encoding_Error =>
         raise Constraint_Error with "bad encoding or character out of range";
   end Decode_Wide_String;

   function Validate_Wide_String (S : String) return Boolean is
   begin
      return Decode_Wide_String (S)'Length <= S'Length;
   exception
      when Constraint_Error =>
         return False;
   end Validate_Wide_String;

   procedure Decode_Wide_Character
     (Input : String; Ptr : in out Natural; Result : out Wide_Character) is
   begin
      Result := Decode_Wide_String (Input (Ptr .. Last (Input, Ptr))) (1);
      Ptr := Last (Input, Ptr) + 1;
   end Decode_Wide_Character;

   function Decode_Wide_Wide_String (S : String) return Wide_Wide_String is
   begin
      --  The blank keeps a byte order mark from being dropped.
      declare
         Text : constant Wide_Wide_String := Decode (' ' & S);
      begin
         return Result : Wide_Wide_String (1 .. Text'Length - 1) := Text (2 .. Text'Last);
      end;
   exception
      when Ada.Strings.UTF_Encoding.Encoding_Error =>
         raise Constraint_Error with "bad encoding or character out of range";
   end Decode_Wide_Wide_String;

   function Validate_Wide_Wide_String (S : String) return Boolean is
   begin
      return Decode_Wide_Wide_String (S)'Length <= S'Length;
   exception
      when Constraint_Error =>
         return False;
   end Validate_Wide_Wide_String;

   procedure Decode_Wide_Wide_Character
     (Input : String; Ptr : in out Natural; Result : out Wide_Wide_Character) is
   begin
      Result := Decode_Wide_Wide_String (Input (Ptr .. Last (Input, Ptr))) (1);
      Ptr := Last (Input, Ptr) + 1;
   end Decode_Wide_Wide_Character;

end GNAT.Decode_UTF8_String;
