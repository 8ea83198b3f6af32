--  As with GNAT, a search that starts beyond its far end finds nothing.
-- OUTPUT:  0 0 0 0 0 4 0
-- OUTPUT: refused refused refused
with Ada.Strings.Fixed;     use Ada.Strings, Ada.Strings.Fixed;
with Ada.Strings.Maps;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Ada.Text_IO;           use Ada.Text_IO;
procedure Search_From_Outside is
   Text  : constant String (3 .. 5) := "aba";
   Long  : constant Unbounded_String := To_Unbounded_String (Text);
   Set   : constant Maps.Character_Set := Maps.To_Set ("a");
   First : Positive;
   Last  : Natural;
begin
   Find_Token (Long, Set, 4, Inside, First, Last);
   Put_Line (Index (Text, "a", From => 9)'Image & Index (Text, Set, From => 6)'Image
             & Index (Text, "a", From => 1, Going => Backward)'Image
             & Index_Non_Blank (Text, From => 6)'Image & Index (Long, "a", From => 4)'Image
             & First'Image & Last'Image);
   for Attempt in 1 .. 3 loop
      begin
         case Attempt is
            when 1 => Last := Index (Text, "a", From => 2);
            when 2 => Last := Index (Text, "a", From => 6, Going => Backward);
            when 3 => Find_Token (Text, Set, 6, Inside, First, Last);
         end case;
      exception
         when Index_Error => Put ("refused ");
      end;
   end loop;
end Search_From_Outside;
