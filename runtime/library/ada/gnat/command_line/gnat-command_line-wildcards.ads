--  The files whose names match a pattern.

with GNAT.Command_Line.Definitions; use GNAT.Command_Line.Definitions;

private package GNAT.Command_Line.Wildcards is

   function Has_Any (Word : String) return Boolean is
     (for some Each of Word => Each in '*' | '?' | '[');

   --  The pattern and the names are relative to Directory, or if that is "" to the current one.
   function Matches (Pattern, Directory : String; Glob : Boolean) return Name_Lists.Vector;

end GNAT.Command_Line.Wildcards;
