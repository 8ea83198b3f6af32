-- OUTPUT: [a|][b|x][ad|][b|y] one,two
-- OUTPUT: [a|][b|][c|5][O|][O|2][-long|1][-long|2] file,
-- OUTPUT: [-x|][word|][a|] ,
-- OUTPUT: [a|]no switch -z
-- OUTPUT: no parameter for b
-- OUTPUT: TRUE 4 out in
with Ada.Text_IO;       use Ada.Text_IO;
with GNAT.Command_Line; use GNAT.Command_Line;
with GNAT.OS_Lib;
with GNAT.Strings;
procedure GNAT_Command_Line is
   Parser : Opt_Parser;

   procedure Start (Line : String) is
   begin
      Initialize_Option_Scan
        (Parser, GNAT.OS_Lib.Argument_String_To_List (Line), Section_Delimiters => "cargs");
   end Start;

   procedure Scan (Switches, Line : String) is
   begin
      Start (Line);
      while Getopt (Switches, Parser => Parser) /= ASCII.NUL loop
         Put ("[" & Full_Switch (Parser) & "|" & Parameter (Parser) & "]");
      end loop;
      Put_Line (" " & Get_Argument (Parser => Parser) & "," & Get_Argument (Parser => Parser));
   exception
      when Invalid_Switch    => Put_Line ("no switch " & Full_Switch (Parser));
      when Invalid_Parameter => Put_Line ("no parameter for " & Full_Switch (Parser));
   end Scan;

   Config  : Command_Line_Configuration;
   Verbose : aliased Boolean := False;
   Jobs    : aliased Integer := 0;
   Output  : aliased GNAT.Strings.String_Access;
begin
   Scan ("a b: ad", "-a one -b x -ad -by two");
   Scan ("a b c: O? -long=", "-abc5 -O -O2 --long=1 --long 2 file -cargs -z");
   Scan ("* a", "-x word -a");
   Scan ("a", "-a -z");
   Scan ("b:", "-b");

   Define_Switch (Config, Verbose'Access, "-v", "--verbose", Help => "Say more");
   Define_Switch (Config, Jobs'Access, "-j:", "--jobs=", Help => "Threads");
   Define_Switch (Config, Output'Access, "-o:", Help => "Where to write", Argument => "FILE");
   Start ("--verbose -j4 -o out in");
   Getopt (Config, Parser => Parser);
   Put_Line (Verbose'Image & Jobs'Image & " " & Output.all & " " & Get_Argument (Parser => Parser));
end GNAT_Command_Line;
