--  Text that is not well formed raises Constraint_Error.

package GNAT.Decode_UTF8_String with Pure is

   function Decode_Wide_String (S : String) return Wide_String;
   function Decode_Wide_Wide_String (S : String) return Wide_Wide_String;

   function Validate_Wide_String (S : String) return Boolean;
   function Validate_Wide_Wide_String (S : String) return Boolean;

   --  Reads the character at Ptr, and moves it past that.
   procedure Decode_Wide_Character
     (Input : String; Ptr : in out Natural; Result : out Wide_Character);
   procedure Decode_Wide_Wide_Character
     (Input : String; Ptr : in out Natural; Result : out Wide_Wide_Character);

end GNAT.Decode_UTF8_String;
