--  Switches and arguments of the program.

with Ada.Command_Line;
with GNAT.OS_Lib;
with GNAT.Strings;

package GNAT.Command_Line is

   Invalid_Switch, Invalid_Parameter, Invalid_Section, Exit_From_Command_Line : exception;

   type Opt_Parser is private;

   Command_Line_Parser : constant Opt_Parser;

   procedure Initialize_Option_Scan
     (Switch_Char              : Character := '-';
      Stop_At_First_Non_Switch : Boolean := False;
      Section_Delimiters       : String := "");
   procedure Initialize_Option_Scan
     (Parser                   : out Opt_Parser;
      Command_Line             : OS_Lib.Argument_List_Access;
      Switch_Char              : Character := '-';
      Stop_At_First_Non_Switch : Boolean := False;
      Section_Delimiters       : String := "");
   procedure Free (Parser : in out Opt_Parser);

   procedure Goto_Section (Name : String := ""; Parser : Opt_Parser := Command_Line_Parser);

   --  With its dash, or "" for the words before any section.
   function Current_Section (Parser : Opt_Parser := Command_Line_Parser) return String;

   --  The first character of the next switch, or NUL at the end. Switches lists them without the
   --  first dash, each with a last character for its parameter if it has one: ':' attached or
   --  separate, '=' after an equals sign or separate, '!' attached, '?' attached if any. A first
   --  "*" takes any other word.
   function Getopt
     (Switches : String; Concatenate : Boolean := True; Parser : Opt_Parser := Command_Line_Parser)
      return Character;

   function Full_Switch (Parser : Opt_Parser := Command_Line_Parser) return String;
   function Parameter (Parser : Opt_Parser := Command_Line_Parser) return String;
   function Separator (Parser : Opt_Parser := Command_Line_Parser) return Character;

   --  The next word that Getopt has not taken, or "". With Do_Expansion, a word with wildcards
   --  stands for the files that match it.
   function Get_Argument
     (Do_Expansion : Boolean := False; Parser : Opt_Parser := Command_Line_Parser) return String;
   function Get_Argument
     (Do_Expansion     : Boolean := False;
      Parser           : Opt_Parser := Command_Line_Parser;
      End_Of_Arguments : out Boolean) return String;

   type Expansion_Iterator is limited private;

   --  The pattern is a shell's, or without Basic_Regexp one of GNAT.Regexp.
   procedure Start_Expansion
     (Iterator     : out Expansion_Iterator;
      Pattern      : String;
      Directory    : String := "";
      Basic_Regexp : Boolean := True);

   --  The next file that matches, or "".
   function Expansion (Iterator : Expansion_Iterator) return String;

   --  A description of the switches, from which the help is made too.
   type Command_Line_Configuration is private;

   type Value_Callback is access procedure (Switch, Value : String);
   type Switch_Handler is access procedure (Switch, Parameter, Section : String);

   procedure Set_Usage
     (Config   : in out Command_Line_Configuration;
      Usage    : String := "[switches] [arguments]";
      Help     : String := "";
      Help_Msg : String := "");
   procedure Define_Section (Config : in out Command_Line_Configuration; Section : String);
   procedure Define_Alias
     (Config : in out Command_Line_Configuration; Switch, Expanded : String;
      Section : String := "");

   --  Switches that start with it can be grouped: -Wa and -Wb as -Wab.
   procedure Define_Prefix (Config : in out Command_Line_Configuration; Prefix : String);

   --  The switch "*" stands for every word that is no other switch.
   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG");
   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Output      : access Boolean;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Value       : Boolean := True);
   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Output      : access Integer;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Initial     : Integer := 0;
      Default     : Integer := 1;
      Argument    : String := "ARG");
   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Output      : access Strings.String_Access;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG");
   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Callback    : not null Value_Callback;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG");

   --  As the function Getopt takes them.
   function Get_Switches
     (Config : Command_Line_Configuration; Switch_Char : Character := '-'; Section : String := "")
      return String;

   procedure Getopt
     (Config      : Command_Line_Configuration;
      Callback    : Switch_Handler := null;
      Parser      : Opt_Parser := Command_Line_Parser;
      Concatenate : Boolean := True;
      Quiet       : Boolean := False);
   procedure Display_Help (Config : Command_Line_Configuration);
   procedure Try_Help;
   procedure Free (Config : in out Command_Line_Configuration);

   --  A command line that the program puts together. It holds each switch once.
   type Command_Line is private;

   procedure Set_Configuration (Cmd : in out Command_Line; Config : Command_Line_Configuration);
   function Get_Configuration (Cmd : Command_Line) return Command_Line_Configuration;

   --  Replaces the switches. Getopt_Description serves where there is no configuration.
   procedure Set_Command_Line
     (Cmd                : in out Command_Line;
      Switches           : String;
      Getopt_Description : String := "";
      Switch_Char        : Character := '-');

   --  Success says whether the command line changed.
   procedure Add_Switch
     (Cmd        : in out Command_Line;
      Switch     : String;
      Parameter  : String := "";
      Separator  : Character := ASCII.NUL;
      Section    : String := "";
      Add_Before : Boolean := False);
   procedure Add_Switch
     (Cmd        : in out Command_Line;
      Switch     : String;
      Parameter  : String := "";
      Separator  : Character := ASCII.NUL;
      Section    : String := "";
      Add_Before : Boolean := False;
      Success    : out Boolean);
   procedure Remove_Switch
     (Cmd           : in out Command_Line;
      Switch        : String;
      Remove_All    : Boolean := False;
      Has_Parameter : Boolean := False;
      Section       : String := "");
   procedure Remove_Switch
     (Cmd           : in out Command_Line;
      Switch        : String;
      Remove_All    : Boolean := False;
      Has_Parameter : Boolean := False;
      Section       : String := "";
      Success       : out Boolean);
   procedure Remove_Switch
     (Cmd : in out Command_Line; Switch, Parameter : String; Section : String := "");
   procedure Free (Cmd : in out Command_Line);

   type Command_Line_Iterator is private;

   --  Unless Expanded, aliases and groups make the line as short as they can.
   procedure Start
     (Cmd : in out Command_Line; Iter : in out Command_Line_Iterator; Expanded : Boolean := False);
   function Has_More (Iter : Command_Line_Iterator) return Boolean;
   procedure Next (Iter : in out Command_Line_Iterator);
   function Current_Switch (Iter : Command_Line_Iterator) return String;
   function Current_Separator (Iter : Command_Line_Iterator) return String;
   function Current_Parameter (Iter : Command_Line_Iterator) return String;
   function Current_Section (Iter : Command_Line_Iterator) return String;
   function Is_New_Section (Iter : Command_Line_Iterator) return Boolean;

   --  One argument for each section, and for each switch with its parameter.
   procedure Build
     (Line        : in out Command_Line;
      Args        : out OS_Lib.Argument_List_Access;
      Expanded    : Boolean := False;
      Switch_Char : Character := '-');

private
   type Scan;
   type Opt_Parser is access all Scan;

   Command_Line_Parser : constant Opt_Parser := null;

   type Expansion_Iterator is limited record
      Self  : not null access Expansion_Iterator := Expansion_Iterator'Unchecked_Access;
      Names : Strings.String_List_Access;
      Next  : Positive := 1;
   end record;

   type Configuration_Data;
   type Command_Line_Configuration is access Configuration_Data;

   type Line_Data;
   type Line_Access is access Line_Data;

   type Command_Line is record
      Config : Command_Line_Configuration;
      Data   : Line_Access;
   end record;

   type Command_Line_Iterator is record
      Data     : Line_Access;
      Expanded : Boolean := False;
      Place    : Positive := 1;
   end record;
end GNAT.Command_Line;
