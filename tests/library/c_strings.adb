with Ada.Environment_Variables;
with Ada.Text_IO; use Ada.Text_IO;
with GNAT.Case_Util;
with GNAT.OS_Lib;
with Interfaces.C.Strings; use Interfaces.C, Interfaces.C.Strings;

procedure C_Strings is
   function Getenv (Name : char_array) return chars_ptr with Import, Convention => C;

   Text : chars_ptr := New_String ("hello");
   Args : constant GNAT.OS_Lib.Argument_List := (new String'("-c"), new String'("exit $COLOUR"));
begin
   Update (Text, 1, String'("EL"));
   Put_Line (String'(Value (Text)) & Strlen (Text)'Image);
   Free (Text);
   Ada.Environment_Variables.Set ("COLOUR", "7");
   Put_Line (String'(Value (Getenv (To_C ("COLOUR")))) & GNAT.OS_Lib.Spawn ("/bin/sh", Args)'Image);
   Put_Line (GNAT.Case_Util.To_Mixed ("two_WORDS"));
   Put_Line (String'(Value (Text)));
exception
   when Dereference_Error => Put_Line ("Dereference_Error");
end C_Strings;
