with Ada.Containers.Vectors;
with Ada.Strings.Fixed;
with Ada.Strings.Unbounded;         use Ada.Strings.Unbounded;
with Ada.Text_IO;                   use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
with GNAT.Command_Line.Definitions; use GNAT.Command_Line.Definitions;
with GNAT.Command_Line.Lines;
with GNAT.Command_Line.Wildcards;
with GNAT.Directory_Operations;

package body GNAT.Command_Line is
   use type Strings.String_Access, Strings.String_List_Access;

   --  Scanning

   type Word is record
      Text, Section : Unbounded_String;
      Is_Taken      : Boolean := False;
   end record;

   package Words is new Ada.Containers.Vectors (Positive, Word);

   type Scan is record
      Line                       : Words.Vector;
      Switch_Char                : Character := '-';
      Stops, Is_Over             : Boolean := False;
      Next                       : Positive := 1;

      --  Where the next of several switches in one word starts.
      Within                     : Positive := 2;
      Section, Switch, Parameter : Unbounded_String;
      Separator                  : Character := ASCII.NUL;

      --  The files that an argument stands for, and that are still to be given.
      Files                      : Name_Lists.Vector;
   end record;

   Own_Scan : Opt_Parser;

   function Scan_Of (Parser : Opt_Parser) return Opt_Parser is
   begin
      if Parser = Command_Line_Parser and Own_Scan = null then
         Initialize_Option_Scan;
      end if;
      return (if Parser = Command_Line_Parser then Own_Scan else Parser);
   end Scan_Of;

   procedure Initialize_Option_Scan
     (Parser                   : out Opt_Parser;
      Command_Line             : OS_Lib.Argument_List_Access;
      Switch_Char              : Character := '-';
      Stop_At_First_Non_Switch : Boolean := False;
      Section_Delimiters       : String := "")
   is
      Section : Unbounded_String;

      procedure Add (Text : String) is
         Name   : String renames Text (Text'First + 1 .. Text'Last);
         Starts : constant Boolean := Name /= "" and then Text (Text'First) = Switch_Char
           and then Ada.Strings.Fixed.Index (" " & Section_Delimiters & " ", " " & Name & " ") > 0;
      begin
         if Starts then
            Section := +Name;
         end if;
         Parser.Line.Append (Word'(+Text, Section, Is_Taken => Starts));
      end Add;
   begin
      Parser := new Scan'(Switch_Char => Switch_Char, Stops => Stop_At_First_Non_Switch,
                          others => <>);
      if Command_Line = null then
         for Each in 1 .. Ada.Command_Line.Argument_Count loop
            Add (Ada.Command_Line.Argument (Each));
         end loop;
      else
         for Each of Command_Line.all loop
            Add (Each.all);
         end loop;
      end if;
   end Initialize_Option_Scan;

   procedure Free (Parser : in out Opt_Parser) is
      procedure Release is new Ada.Unchecked_Deallocation (Scan, Opt_Parser);
   begin
      Release (Parser);
   end Free;

   procedure Initialize_Option_Scan
     (Switch_Char              : Character := '-';
      Stop_At_First_Non_Switch : Boolean := False;
      Section_Delimiters       : String := "") is
   begin
      Free (Own_Scan);
      Initialize_Option_Scan
        (Own_Scan, null, Switch_Char, Stop_At_First_Non_Switch, Section_Delimiters);
   end Initialize_Option_Scan;

   procedure Goto_Section (Name : String := ""; Parser : Opt_Parser := Command_Line_Parser) is
      State : Scan renames Scan_Of (Parser).all;
   begin
      State.Section := +Name;
      State.Next := 1;
      State.Is_Over := False;
   end Goto_Section;

   function Current_Section (Parser : Opt_Parser := Command_Line_Parser) return String is
      State : Scan renames Scan_Of (Parser).all;
   begin
      return (if State.Section = "" then "" else State.Switch_Char & (+State.Section));
   end Current_Section;

   function Is_Left (Parser : Opt_Parser; Place : Positive) return Boolean is
     (Place <= Parser.Line.Last_Index and then not Parser.Line (Place).Is_Taken
      and then Parser.Line (Place).Section = Parser.Section);

   function Take (Parser : Opt_Parser; Place : Positive) return String is
   begin
      Parser.Line (Place).Is_Taken := True;
      Parser.Within := 2;
      return +Parser.Line (Place).Text;
   end Take;

   --  The longest of Switches that Text starts with.
   function Best (Switches, Text : String) return String is
      Found : Unbounded_String;
      First : Positive := Switches'First;
   begin
      for Stop in Switches'First .. Switches'Last + 1 loop
         if Stop > Switches'Last or else Switches (Stop) = ' ' then
            declare
               Each : String renames Switches (First .. Stop - 1);
            begin
               if Name_Of (Each)'Length > Name_Of (+Found)'Length
                 and then Starts_With (Text, Name_Of (Each))
               then
                  Found := +Each;
               end if;
            end;
            First := Stop + 1;
         end if;
      end loop;
      return +Found;
   end Best;

   --  Takes the parameter of a switch of that Kind, which Rest follows in its word.
   procedure Take_Parameter (Parser : Opt_Parser; Kind : Character; Rest : String) is
   begin
      if Kind = '=' and then Rest /= "" and then Rest (Rest'First) = '=' then
         Parser.Separator := '=';
         Parser.Parameter := +Rest (Rest'First + 1 .. Rest'Last);
      elsif Rest /= "" or Kind = '?' then
         Parser.Parameter := +Rest;
         return;
      elsif Kind /= '!' and then Is_Left (Parser, Parser.Next + 1) then
         Parser.Separator := ' ';
         Parser.Parameter := +Take (Parser, Parser.Next + 1);
         return;
      end if;
      if Parser.Parameter = "" then
         raise Invalid_Parameter;
      end if;
   end Take_Parameter;

   function Take_Switch (Parser : Opt_Parser; Switches : String; Concatenate : Boolean)
     return Character
   is
      Place  : constant Positive := Parser.Within;
      Whole  : constant String := Take (Parser, Parser.Next);
      Text   : String renames Whole (Place .. Whole'Last);
      Switch : constant String := Best (Switches, Text);
      Name   : constant String := Name_Of (Switch);
      Rest   : String renames Text (Place + Name'Length .. Text'Last);
   begin
      Parser.Switch := +Name;
      if Has_Parameter (Switch) then
         Take_Parameter (Parser, Switch (Switch'Last), Rest);
      elsif Name = "" or (Rest /= "" and not Concatenate) then
         if Switches /= "" and then Switches (Switches'First) = '*' then
            Parser.Switch := +(Parser.Switch_Char & Text);
            return '*';
         end if;
         Parser.Switch :=
           Parser.Switch_Char
           & (+(if Concatenate and Text (Place) /= '-' then Text (Place .. Place) else Text));
         raise Invalid_Switch with "Unrecognized option '" & (+Parser.Switch) & "'";
      elsif Rest /= "" then
         Parser.Line (Parser.Next).Is_Taken := False;
         Parser.Within := Rest'First;
      end if;
      return Name (Name'First);
   end Take_Switch;

   function Next_Switch (Parser : Opt_Parser; Switches : String; Concatenate : Boolean)
     return Character is
   begin
      Parser.Parameter := +"";
      Parser.Separator := ASCII.NUL;
      while not Parser.Is_Over and Parser.Next <= Parser.Line.Last_Index loop
         if Is_Left (Parser, Parser.Next) then
            if Length (Parser.Line (Parser.Next).Text) > 1
              and then Element (Parser.Line (Parser.Next).Text, 1) = Parser.Switch_Char
            then
               return Take_Switch (Parser, Switches, Concatenate);
            elsif Switches /= "" and then Switches (Switches'First) = '*' then
               Parser.Switch := +Take (Parser, Parser.Next);
               return '*';
            end if;
            Parser.Is_Over := Parser.Stops;
         end if;
         Parser.Next := Parser.Next + 1;
      end loop;
      return ASCII.NUL;
   end Next_Switch;

   function Getopt
     (Switches : String; Concatenate : Boolean := True; Parser : Opt_Parser := Command_Line_Parser)
      return Character is (Next_Switch (Scan_Of (Parser), Switches, Concatenate));

   function Full_Switch (Parser : Opt_Parser := Command_Line_Parser) return String is
     (+Scan_Of (Parser).Switch);
   function Parameter (Parser : Opt_Parser := Command_Line_Parser) return String is
     (+Scan_Of (Parser).Parameter);
   function Separator (Parser : Opt_Parser := Command_Line_Parser) return Character is
     (Scan_Of (Parser).Separator);

   function Get_Argument
     (Do_Expansion     : Boolean := False;
      Parser           : Opt_Parser := Command_Line_Parser;
      End_Of_Arguments : out Boolean) return String
   is
      State : constant Opt_Parser := Scan_Of (Parser);
   begin
      End_Of_Arguments := False;
      for Place in 1 .. State.Line.Last_Index loop
         exit when not State.Files.Is_Empty;
         if Is_Left (State, Place) then
            if not (Do_Expansion and then Wildcards.Has_Any (+State.Line (Place).Text)) then
               return Take (State, Place);
            end if;
            State.Files := Wildcards.Matches (Take (State, Place), "", Glob => True);
            State.Files.Reverse_Elements;
         end if;
      end loop;
      if State.Files.Is_Empty then
         End_Of_Arguments := True;
         return "";
      end if;
      return Name : constant String := +State.Files.Last_Element do
         State.Files.Delete_Last;
      end return;
   end Get_Argument;

   function Get_Argument
     (Do_Expansion : Boolean := False; Parser : Opt_Parser := Command_Line_Parser) return String
   is
      Ignored : Boolean;
   begin
      return Get_Argument (Do_Expansion, Parser, Ignored);
   end Get_Argument;

   procedure Start_Expansion
     (Iterator     : out Expansion_Iterator;
      Pattern      : String;
      Directory    : String := "";
      Basic_Regexp : Boolean := True)
   is
      Names : constant Name_Lists.Vector := Wildcards.Matches (Pattern, Directory, Basic_Regexp);
   begin
      Strings.Free (Iterator.Names);
      Iterator.Names := new Strings.String_List (1 .. Names.Last_Index);
      for Place in Iterator.Names'Range loop
         Iterator.Names (Place) := new String'(+Names.Element (Place));
      end loop;
      Iterator.Next := 1;
   end Start_Expansion;

   function Expansion (Iterator : Expansion_Iterator) return String is
   begin
      if Iterator.Names = null or else Iterator.Next > Iterator.Names'Last then
         Strings.Free (Iterator.Self.Names);
         return "";
      end if;
      Iterator.Self.Next := Iterator.Next + 1;
      return Iterator.Names (Iterator.Next - 1).all;
   end Expansion;

   --  Configurations

   type Configuration_Data is record
      Held : aliased Configuration;
   end record;

   Nothing : aliased Configuration;

   function Read (Config : Command_Line_Configuration) return access constant Configuration is
     (if Config = null then Nothing'Access else Config.Held'Access);

   function Edit (Config : in out Command_Line_Configuration) return access Configuration is
   begin
      if Config = null then
         Config := new Configuration_Data;
      end if;
      return Config.Held'Access;
   end Edit;

   procedure Define_Section (Config : in out Command_Line_Configuration; Section : String) is
   begin
      Edit (Config).Sections.Append (+Section);
   end Define_Section;

   procedure Define_Alias
     (Config : in out Command_Line_Configuration; Switch, Expanded : String; Section : String := "")
   is
   begin
      Edit (Config).Aliases.Append (Alias'(+Switch, +Expanded, +Section));
   end Define_Alias;

   procedure Define_Prefix (Config : in out Command_Line_Configuration; Prefix : String) is
   begin
      Edit (Config).Prefixes.Append (+Prefix);
   end Define_Prefix;

   procedure Define (Config : in out Command_Line_Configuration; Switch : Definition) is
   begin
      if Switch.Short = "*" then
         Edit (Config).Takes_Any := True;
         Edit (Config).Any_Help := Switch.Help;
      elsif Switch.Short /= "" or Switch.Long /= "" then
         Edit (Config).Switches.Append (Switch);
      end if;
   end Define;

   procedure Set_Usage
     (Config   : in out Command_Line_Configuration;
      Usage    : String := "[switches] [arguments]";
      Help     : String := "";
      Help_Msg : String := "") is
   begin
      Edit (Config).Usage := +Usage;
      Edit (Config).Help := +Help;
      Edit (Config).Help_Msg := +Help_Msg;
   end Set_Usage;

   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG") is
   begin
      Define (Config, (+Switch, +Long_Switch, +Help, +Section, +Argument, others => <>));
   end Define_Switch;

   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Output      : access Boolean;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Value       : Boolean := True) is
   begin
      Define (Config, (+Switch, +Long_Switch, +Help, +Section, +"",
                       Flag => Output.all'Unchecked_Access, Flag_Value => Value,
                       others => <>));
   end Define_Switch;

   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Output      : access Integer;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Initial     : Integer := 0;
      Default     : Integer := 1;
      Argument    : String := "ARG") is
   begin
      Define (Config, (+Switch, +Long_Switch, +Help, +Section, +Argument,
                       Number => Output.all'Unchecked_Access, Initial => Initial,
                       Default => Default, others => <>));
   end Define_Switch;

   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Output      : access Strings.String_Access;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG") is
   begin
      Define (Config, (+Switch, +Long_Switch, +Help, +Section, +Argument,
                       Text => Output.all'Unchecked_Access, others => <>));
   end Define_Switch;

   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Callback    : not null Value_Callback;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG") is
   begin
      Define (Config, (+Switch, +Long_Switch, +Help, +Section, +Argument,
                       Callback => Callback, others => <>));
   end Define_Switch;

   function Program return String is
     (Directory_Operations.Base_Name (Ada.Command_Line.Command_Name));

   procedure Try_Help is
   begin
      Put_Line (Standard_Error, "try """ & Program & " --help"" for more information.");
   end Try_Help;

   procedure Display_Help (Config : Command_Line_Configuration) is
   begin
      if Config /= null then
         Put_Help (Config.Held, Program);
      end if;
   end Display_Help;

   function Get_Switches
     (Config : Command_Line_Configuration; Switch_Char : Character := '-'; Section : String := "")
      return String is (Description (Read (Config).all, Switch_Char, Section));

   --  Says whether the definition has taken care of the switch.
   function Obey (Each : Definition; Switch, Value : String) return Boolean is
   begin
      if Each.Flag /= null then
         Each.Flag.all := Each.Flag_Value;
      elsif Each.Text /= null then
         Strings.Free (Each.Text.all);
         Each.Text.all := new String'(Value);
      elsif Each.Callback /= null then
         Each.Callback (Switch, Value);
      elsif Each.Number = null then
         return False;
      elsif Value = "" or else Integer'Valid_Value (Value) then
         Each.Number.all := (if Value = "" then Each.Default else Integer'Value (Value));
      else
         raise Invalid_Parameter with "Expected integer parameter for '" & Switch & "'";
      end if;
      return True;
   end Obey;

   procedure Getopt
     (Config      : Command_Line_Configuration;
      Callback    : Switch_Handler := null;
      Parser      : Opt_Parser := Command_Line_Parser;
      Concatenate : Boolean := True;
      Quiet       : Boolean := False)
   is
      Held  : Configuration renames Read (Config).all;
      State : constant Opt_Parser := Scan_Of (Parser);

      procedure Scan_Section (Section : String) is
         Switches : constant String := Description (Held, State.Switch_Char, Section) & " h -help";

         procedure Pass_On (Switch, Value : String) is
         begin
            if Callback /= null then
               Callback (Switch, Value, Section);
            end if;
         end Pass_On;

         procedure Handle (Switch, Value : String) is
         begin
            for Each of Held.Switches loop
               if Each.Section = Section
                 and then Switch in Name_Of (+Each.Short) | Name_Of (+Each.Long)
               then
                  if not Obey (Each, Switch, Value) then
                     Pass_On (Switch, Value);
                  end if;
                  return;
               end if;
            end loop;
            if Switch (Switch'First + 1 .. Switch'Last) in "h" | "-help" then
               Display_Help (Config);
               raise Exit_From_Command_Line;
            end if;
            Pass_On (Switch, Value);
         end Handle;
      begin
         loop
            case Next_Switch (State, Switches, Concatenate) is
               when ASCII.NUL => exit;
               when '*'       => Pass_On (+State.Switch, "");
               when others    =>
                  Expand (Held, State.Switch_Char & (+State.Switch), +State.Parameter, Section,
                          Handle'Access);
            end case;
         end loop;
      end Scan_Section;
   begin
      for Each of Held.Switches loop
         if Each.Number /= null then
            Each.Number.all := Each.Initial;
         elsif Each.Flag /= null then
            Each.Flag.all := not Each.Flag_Value;
         elsif Each.Text /= null and then Each.Text.all = null then
            Each.Text.all := new String'("");
         end if;
      end loop;
      Scan_Section (+State.Section);
      if State.Section = "" then
         for Each of Held.Sections loop
            Goto_Section (+Each, State);
            Scan_Section (+Each);
            Goto_Section ("", State);
         end loop;
      end if;
   exception
      when Invalid_Switch =>
         if not Quiet then
            Put_Line (Standard_Error, Program & ": unrecognized option '"
                      & Full_Switch (Parser) & "'");
            Try_Help;
         end if;
         raise;
   end Getopt;

   procedure Free (Config : in out Command_Line_Configuration) is
      procedure Release is
        new Ada.Unchecked_Deallocation (Configuration_Data, Command_Line_Configuration);
   begin
      Release (Config);
   end Free;

   --  Command lines that the program puts together

   type Arrangements is array (Boolean) of Lines.Line;

   type Line_Data is record
      Items    : Lines.Line;
      Arranged : Arrangements;  --  as Start last left them, expanded or not
   end record;

   function Data (Cmd : in out Command_Line) return Line_Access is
   begin
      if Cmd.Data = null then
         Cmd.Data := new Line_Data;
      end if;
      return Cmd.Data;
   end Data;

   procedure Set_Configuration (Cmd : in out Command_Line; Config : Command_Line_Configuration) is
   begin
      Cmd.Config := Config;
   end Set_Configuration;

   function Get_Configuration (Cmd : Command_Line) return Command_Line_Configuration is
     (Cmd.Config);

   procedure Set_Command_Line
     (Cmd                : in out Command_Line;
      Switches           : String;
      Getopt_Description : String := "";
      Switch_Char        : Character := '-') is
   begin
      Data (Cmd).Items.Clear;
      Lines.Parse
        (Cmd.Data.Items, Read (Cmd.Config).all, Switches, Getopt_Description, Switch_Char);
   end Set_Command_Line;

   procedure Add_Switch
     (Cmd        : in out Command_Line;
      Switch     : String;
      Parameter  : String := "";
      Separator  : Character := ASCII.NUL;
      Section    : String := "";
      Add_Before : Boolean := False;
      Success    : out Boolean)
   is
      Items : Lines.Line renames Data (Cmd).Items;
   begin
      Success :=
        Lines.Add (Items, Read (Cmd.Config).all, Switch, Parameter, Section, Separator, Add_Before);
   end Add_Switch;

   procedure Add_Switch
     (Cmd        : in out Command_Line;
      Switch     : String;
      Parameter  : String := "";
      Separator  : Character := ASCII.NUL;
      Section    : String := "";
      Add_Before : Boolean := False)
   is
      Ignored : Boolean;
   begin
      Add_Switch (Cmd, Switch, Parameter, Separator, Section, Add_Before, Ignored);
   end Add_Switch;

   procedure Remove_Switch
     (Cmd           : in out Command_Line;
      Switch        : String;
      Remove_All    : Boolean := False;
      Has_Parameter : Boolean := False;
      Section       : String := "";
      Success       : out Boolean)
   is
      Items : Lines.Line renames Data (Cmd).Items;
   begin
      Success := Lines.Remove (Items, Read (Cmd.Config).all, Switch, "", Section,
                               Any_Parameter => True, Every => Remove_All);
   end Remove_Switch;

   procedure Remove_Switch
     (Cmd           : in out Command_Line;
      Switch        : String;
      Remove_All    : Boolean := False;
      Has_Parameter : Boolean := False;
      Section       : String := "")
   is
      Ignored : Boolean;
   begin
      Remove_Switch (Cmd, Switch, Remove_All, Has_Parameter, Section, Ignored);
   end Remove_Switch;

   procedure Remove_Switch
     (Cmd : in out Command_Line; Switch, Parameter : String; Section : String := "")
   is
      Items   : Lines.Line renames Data (Cmd).Items;
      Ignored : Boolean;
   begin
      Ignored := Lines.Remove (Items, Read (Cmd.Config).all, Switch, Parameter, Section,
                               Any_Parameter => False, Every => True);
   end Remove_Switch;

   procedure Free (Cmd : in out Command_Line) is
      procedure Release is new Ada.Unchecked_Deallocation (Line_Data, Line_Access);
   begin
      Release (Cmd.Data);
   end Free;

   procedure Start
     (Cmd : in out Command_Line; Iter : in out Command_Line_Iterator; Expanded : Boolean := False)
   is
   begin
      Iter := (Data (Cmd), Expanded, Place => 1);
      Iter.Data.Arranged (Expanded) :=
        Lines.Arranged (Iter.Data.Items, Read (Cmd.Config).all, Shortened => not Expanded);
   end Start;

   function Has_More (Iter : Command_Line_Iterator) return Boolean is
     (Iter.Data /= null and then Iter.Place <= Iter.Data.Arranged (Iter.Expanded).Last_Index);

   procedure Next (Iter : in out Command_Line_Iterator) is
   begin
      Iter.Place := Iter.Place + 1;
   end Next;

   function Current (Iter : Command_Line_Iterator; Back : Natural := 0) return Lines.Item is
     (Iter.Data.Arranged (Iter.Expanded).Element (Iter.Place - Back));

   function Current_Switch (Iter : Command_Line_Iterator) return String is
     (+Current (Iter).Switch);
   function Current_Separator (Iter : Command_Line_Iterator) return String is
     (+Current (Iter).Separator);
   function Current_Parameter (Iter : Command_Line_Iterator) return String is
     (+Current (Iter).Parameter);
   function Current_Section (Iter : Command_Line_Iterator) return String is
     (+Current (Iter).Section);

   function Is_New_Section (Iter : Command_Line_Iterator) return Boolean is
     (Current_Section (Iter)
      /= (if Iter.Place = 1 then "" else +Current (Iter, Back => 1).Section));

   procedure Build
     (Line        : in out Command_Line;
      Args        : out OS_Lib.Argument_List_Access;
      Expanded    : Boolean := False;
      Switch_Char : Character := '-')
   is
      Texts : Name_Lists.Vector;
      Iter  : Command_Line_Iterator;
   begin
      Start (Line, Iter, Expanded);
      while Has_More (Iter) loop
         if Is_New_Section (Iter) then
            Texts.Append (Switch_Char & Current (Iter).Section);
         end if;
         Texts.Append (Current (Iter).Switch & Current_Separator (Iter) & Current_Parameter (Iter));
         Next (Iter);
      end loop;
      Args := new OS_Lib.Argument_List (1 .. Texts.Last_Index);
      for Place in Args'Range loop
         Args (Place) := new String'(+Texts.Element (Place));
      end loop;
   end Build;

end GNAT.Command_Line;
