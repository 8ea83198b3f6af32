--  Switches and arguments of the program.

with Ada.Command_Line;
with GNAT.OS_Lib;
with GNAT.Strings;
private with Ada.Containers.Vectors;
private with Ada.Strings.Unbounded;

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

   --  The next word that Getopt has not taken, or "". The shell has done any expansion.
   function Get_Argument
     (Do_Expansion : Boolean := False; Parser : Opt_Parser := Command_Line_Parser) return String;
   function Get_Argument
     (Do_Expansion     : Boolean := False;
      Parser           : Opt_Parser := Command_Line_Parser;
      End_Of_Arguments : out Boolean) return String;

   --  A description of the switches, from which the help is made too.
   type Command_Line_Configuration is private;

   type Value_Callback is access procedure (Switch, Value : String);
   type Switch_Handler is access procedure (Switch, Parameter, Section : String);

   procedure Set_Usage
     (Config   : in out Command_Line_Configuration;
      Usage    : String := "[switches] [arguments]";
      Help     : String := "";
      Help_Msg : String := "");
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

   procedure Getopt
     (Config      : Command_Line_Configuration;
      Callback    : Switch_Handler := null;
      Parser      : Opt_Parser := Command_Line_Parser;
      Concatenate : Boolean := True;
      Quiet       : Boolean := False);
   procedure Display_Help (Config : Command_Line_Configuration);
   procedure Try_Help;
   procedure Free (Config : in out Command_Line_Configuration);

private
   use Ada.Strings.Unbounded;

   type Word is record
      Text, Section : Unbounded_String;
      Is_Taken      : Boolean := False;
   end record;

   package Words is new Ada.Containers.Vectors (Positive, Word);

   type Scan is record
      Line                       : Words.Vector;
      Switch_Char                : Character := '-';
      Stops, Is_Started, Is_Over : Boolean := False;
      Next                       : Positive := 1;

      --  Where the next of several switches in one word starts.
      Within                     : Positive := 2;
      Section, Switch, Parameter : Unbounded_String;
      Separator                  : Character := ASCII.NUL;
   end record;

   type Opt_Parser is access all Scan;

   Own_Scan            : aliased Scan;
   Command_Line_Parser : constant Opt_Parser := Own_Scan'Access;

   type Definition is record
      Short, Long, Help, Argument : Unbounded_String;
      Flag                        : access Boolean;
      Flag_Value                  : Boolean := True;
      Number                      : access Integer;
      Initial, Default            : Integer := 0;
      Text                        : access Strings.String_Access;
      Callback                    : Value_Callback;
   end record;

   package Definitions is new Ada.Containers.Vectors (Positive, Definition);

   type Command_Line_Configuration is record
      Switches       : Definitions.Vector;
      Usage          : Unbounded_String := To_Unbounded_String ("[switches] [arguments]");
      Help, Help_Msg : Unbounded_String;
   end record;
end GNAT.Command_Line;
