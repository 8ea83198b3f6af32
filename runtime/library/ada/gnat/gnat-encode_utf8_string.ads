package GNAT.Encode_UTF8_String with Pure is

   function Encode_Wide_String (S : Wide_String) return String;
   function Encode_Wide_Wide_String (S : Wide_Wide_String) return String;

   --  Result is filled from its start. Constraint_Error is raised if it is too short.
   procedure Encode_Wide_String (S : Wide_String; Result : out String; Length : out Natural);
   procedure Encode_Wide_Wide_String
     (S : Wide_Wide_String; Result : out String; Length : out Natural);

   --  Stores the bytes at Ptr, and moves it past them.
   procedure Encode_Wide_Character
     (Char : Wide_Character; Result : in out String; Ptr : in out Natural);
   procedure Encode_Wide_Wide_Character
     (Char : Wide_Wide_Character; Result : in out String; Ptr : in out Natural);

end GNAT.Encode_UTF8_String;
