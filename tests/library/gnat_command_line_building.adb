--  Sections, aliases, prefixes, wildcards, and command lines that a program puts together.
with Ada.Directories;
with Ada.Text_IO;       use Ada.Text_IO;
with GNAT.Command_Line; use GNAT.Command_Line;
with GNAT.OS_Lib;       use GNAT.OS_Lib;
procedure GNAT_Command_Line_Building is
   Config : Command_Line_Configuration;
   Line   : Command_Line;
   Parser : Opt_Parser;
   Done   : Boolean;

   procedure Show (Expanded : Boolean) is
      Args : Argument_List_Access;
   begin
      Build (Line => Line, Args => Args, Expanded => Expanded, Switch_Char => '-');
      for Each of Args.all loop
         Put ("<" & Each.all & ">");
      end loop;
      New_Line;
   end Show;

   procedure Show is
   begin
      Show (Expanded => True);
      Show (Expanded => False);
   end Show;

   procedure Walk is
      Iter : Command_Line_Iterator;
   begin
      Start (Cmd => Line, Iter => Iter, Expanded => True);
      while Has_More (Iter) loop
         Put ((if Is_New_Section (Iter) then "[" & Current_Section (Iter) & "]" else "") & "<"
              & Current_Switch (Iter) & "|" & Current_Separator (Iter) & "|"
              & Current_Parameter (Iter) & ">");
         Next (Iter);
      end loop;
      New_Line;
   end Walk;

   procedure Note (Switch, Parameter, Section : String) is
   begin
      Put ("<" & Switch & "|" & Parameter & "|" & Section & ">");
   end Note;

   procedure Count_Matches (Pattern, Directory : String) is
      Files : Expansion_Iterator;
      Total : Natural := 0;
   begin
      Start_Expansion (Iterator => Files, Pattern => Pattern, Directory => Directory,
                       Basic_Regexp => True);
      loop
         declare
            Name : constant String := Expansion (Iterator => Files);
         begin
            exit when Name = "";
            Total := Total + Name'Length;
         end;
      end loop;
      Put (Total'Image);
   end Count_Matches;
begin
   Define_Section (Config, Section => "-cargs");
   Define_Prefix (Config, Prefix => "-W");
   Define_Switch (Config, "-Wa");
   Define_Switch (Config, "-Wb");
   Define_Switch (Config, "-Wc");
   Define_Switch (Config, "-Wn!");
   Define_Switch (Config, "-o:", "--output=");
   Define_Switch (Config, "-j?");
   Define_Switch (Config, "-v");
   Define_Switch (Config, "-g", Section => "-cargs");
   Define_Alias (Config, Switch => "-all", Expanded => "-Wab");
   Put_Line (Get_Switches (Config) & " /" & Get_Switches (Config, '-', Section => "-cargs"));

   Define_Switch (Config, "*");
   Set_Configuration (Cmd => Line, Config => Config);
   Set_Command_Line (Cmd => Line, Switches => "-v -Wbc -o out -j4 --output=x -cargs -g");
   Show;
   Walk;
   Add_Switch (Line, Switch => "-Wa", Success => Done);
   Put (Done'Image);
   Add_Switch (Line, Switch => "-Wa", Success => Done);
   Put_Line (Done'Image);
   Show;
   Remove_Switch (Line, Switch => "-all", Success => Done);
   Remove_Switch (Line, Switch => "-o", Parameter => "out");
   Remove_Switch (Line, Switch => "--output", Remove_All => True, Has_Parameter => True);
   Remove_Switch (Line, Switch => "-g", Section => "-cargs");
   Add_Switch (Line, "-Wn", Parameter => "12");
   Add_Switch (Line, "-o", Parameter => "first", Add_Before => True);
   Add_Switch (Line, "-o", Parameter => "second", Separator => '=');
   Show;
   begin
      Add_Switch (Line, "-g", Section => "largs");
   exception
      when Invalid_Section => Put_Line ("no such section");
   end;
   Set_Command_Line (Line, "-all");
   Show;
   Free (Line);

   Initialize_Option_Scan (Parser, Argument_String_To_List ("-all -Wn3 -v -j2 --output x"));
   Getopt (Config, Note'Unrestricted_Access, Parser);
   New_Line;
   Initialize_Option_Scan (Parser, Argument_String_To_List ("-a -cargs -b -largs -c"),
                           Section_Delimiters => "cargs largs");
   Goto_Section ("cargs", Parser);
   Put_Line (Getopt ("a b c", Parser => Parser) & "<" & Current_Section (Parser) & ">");
   Goto_Section ("bargs", Parser);
   Put_Line (Character'Pos (Getopt ("a b c", Parser => Parser))'Image);

   Ada.Directories.Create_Path ("top/sub");
   Close (Create_File ("top/a.c", Text));
   Close (Create_File ("top/b.h", Text));
   Close (Create_File ("top/sub/c.c", Text));
   Count_Matches ("*.c", "top");
   Count_Matches ("top/*/*.c", "");
   Count_Matches ("top/?.[ch]", "");
   New_Line;
   Initialize_Option_Scan (Parser, Argument_String_To_List ("top/*.h plain top/*.x last"));
   Put (Character'Pos (Getopt ("a", Parser => Parser))'Image);
   for Turn in 1 .. 4 loop
      Put ("<" & Get_Argument (Do_Expansion => True, Parser => Parser) & ">");
   end loop;
end GNAT_Command_Line_Building;
