with Ada.Characters.Handling;
with Ada.Strings.Bounded;
with Ada.Strings.Fixed; use Ada.Strings.Fixed;
with Ada.Strings.Maps.Constants;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Ada.Strings.UTF_Encoding.Wide_Strings;
with Ada.Strings.Wide_Maps;
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Wide_Characters.Handling;

procedure Strings is
   use Ada.Strings;
   package Five is new Bounded.Generic_Bounded_Length (5);
   use type Wide_Maps.Wide_Character_Set;

   Text        : constant String (11 .. 25) := "  the cat sat  ";
   First, Last : Natural;
   Field       : String (1 .. 7);
   A           : Unbounded_String := To_Unbounded_String ("abc");
   B           : constant Unbounded_String := A;
   Omega       : constant Wide_Character := Wide_Character'Val (16#3C9#);
   Bytes       : constant String := UTF_Encoding.Wide_Strings.Encode ((1 => Omega));
begin
   Put_Line (Index (Text, "at")'Image & Index (Text, "at", Backward)'Image & Fixed.Count (Text, "t")'Image);
   Put_Line (Fixed.Index (90 * 'x' & Text, "sat", From => 5)'Image & Fixed.Index (90 * 'x', "y")'Image);
   Find_Token (Text, Maps.Constants.Letter_Set, 16, Inside, First, Last);
   Put_Line (Translate (Text (First .. Last), Maps.Constants.Upper_Case_Map));
   Put_Line (Overwrite (Trim (Text, Both), 9, "slept") & Tail ("x", 3, '.') & 2 * "ab");
   Move ("abc", Field, Justify => Center, Pad => '-');
   Put_Line (Field & Ada.Characters.Handling.To_Upper ("mixed"));

   Append (A, A);
   Replace_Element (A, 1, 'X');
   Put_Line (To_String (A & '/' & B) & Boolean'Image (A < B));
   Put_Line (Five.To_String (Five.Append (Five.To_Bounded_String ("abc"), "defg", Drop => Left)));

   Put_Line (Bytes'Length'Image & Character'Pos (Bytes (1))'Image & Character'Pos (Bytes (2))'Image);
   Put_Line (Wide_Character'Pos (Ada.Wide_Characters.Handling.To_Upper (Omega))'Image);
   Put_Line (Wide_Maps.To_Sequence (Wide_Maps.To_Set ("abcd") xor Wide_Maps.To_Set ("cde" & Omega))'Length'Image);
   Put_Line (Slice (B, 2, 4));
exception
   when Index_Error => Put_Line ("Index_Error");
end Strings;
