--  RM 3.9.

package Ada.Tags with Preelaborate is

   type Tag is private with Preelaborable_Initialization;

   No_Tag : constant Tag;

   function Expanded_Name (T : Tag) return String;
   function Wide_Expanded_Name (T : Tag) return Wide_String;
   function Wide_Wide_Expanded_Name (T : Tag) return Wide_Wide_String;
   function External_Tag (T : Tag) return String;
   function Internal_Tag (External : String) return Tag;

   function Descendant_Tag (External : String; Ancestor : Tag) return Tag;
   function Is_Descendant_At_Same_Level (Descendant, Ancestor : Tag) return Boolean;

   function Parent_Tag (T : Tag) return Tag;

   type Tag_Array is array (Positive range <>) of Tag;

   function Interface_Ancestor_Tags (T : Tag) return Tag_Array;

   function Is_Abstract (T : Tag) return Boolean;

   Tag_Error : exception;

private
   --  The start of what the compiler writes for each tagged type.

   type Word is range 0 .. 2**63 - 1;
   type Characters is access constant String (Positive);

   type Text is record
      Start  : Characters;
      Length : Word;
   end record;

   type Type_Facts is record
      Name, External_Name : Text;
      Level, Is_Abstract  : Word;
   end record;

   type Descriptor;
   type Tag is access constant Descriptor;

   type Descriptor is record
      Facts  : access constant Type_Facts;
      Parent : Tag;
   end record;

   No_Tag : constant Tag := null;
end Ada.Tags;
