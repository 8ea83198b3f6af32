with Ada.Strings.Fixed;
with Ada.Text_IO;
with Ada.Unchecked_Deallocation;
with GNAT.Directory_Operations;
with GNAT.String_Split;

package body GNAT.Command_Line is
   use Ada.Text_IO;
   use type OS_Lib.Argument_List_Access, Strings.String_Access;

   function "+" (Text : String) return Unbounded_String renames To_Unbounded_String;
   function "+" (Text : Unbounded_String) return String renames To_String;

   function Has_Parameter (Switch : String) return Boolean is
     (Switch'Length > 1 and then Switch (Switch'Last) in ':' | '=' | '!' | '?');

   function Name_Of (Switch : String) return String is
     (Switch (Switch'First .. Switch'Last - Boolean'Pos (Has_Parameter (Switch))));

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
                          Is_Started  => True, others => <>);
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
      if Parser /= Command_Line_Parser then
         Release (Parser);
      end if;
   end Free;

   procedure Initialize_Option_Scan
     (Switch_Char              : Character := '-';
      Stop_At_First_Non_Switch : Boolean := False;
      Section_Delimiters       : String := "")
   is
      Fresh : Opt_Parser;
   begin
      Initialize_Option_Scan
        (Fresh, null, Switch_Char, Stop_At_First_Non_Switch, Section_Delimiters);
      Own_Scan := Fresh.all;
      Free (Fresh);
   end Initialize_Option_Scan;

   procedure Start (Parser : Opt_Parser) is
   begin
      if not Parser.Is_Started then
         Initialize_Option_Scan;
      end if;
   end Start;

   procedure Goto_Section (Name : String := ""; Parser : Opt_Parser := Command_Line_Parser) is
   begin
      Start (Parser);
      Parser.Section := +Name;
      Parser.Next := 1;
      Parser.Is_Over := False;
   end Goto_Section;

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
   begin
      for Each of String_Split.Create (Switches, " ") loop
         if Name_Of (Each)'Length > Name_Of (+Found)'Length
           and then Ada.Strings.Fixed.Head (Text, Name_Of (Each)'Length) = Name_Of (Each)
         then
            Found := +Each;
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

   function Getopt
     (Switches : String; Concatenate : Boolean := True; Parser : Opt_Parser := Command_Line_Parser)
      return Character is
   begin
      Start (Parser);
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
   end Getopt;

   function Full_Switch (Parser : Opt_Parser := Command_Line_Parser) return String is
     (+Parser.Switch);
   function Parameter (Parser : Opt_Parser := Command_Line_Parser) return String is
     (+Parser.Parameter);
   function Separator (Parser : Opt_Parser := Command_Line_Parser) return Character is
     (Parser.Separator);

   function Get_Argument
     (Do_Expansion     : Boolean := False;
      Parser           : Opt_Parser := Command_Line_Parser;
      End_Of_Arguments : out Boolean) return String is
   begin
      Start (Parser);
      End_Of_Arguments := False;
      for Place in 1 .. Parser.Line.Last_Index loop
         if Is_Left (Parser, Place) then
            return Take (Parser, Place);
         end if;
      end loop;
      End_Of_Arguments := True;
      return "";
   end Get_Argument;

   function Get_Argument
     (Do_Expansion : Boolean := False; Parser : Opt_Parser := Command_Line_Parser) return String
   is
      Ignored : Boolean;
   begin
      return Get_Argument (Do_Expansion, Parser, Ignored);
   end Get_Argument;

   procedure Set_Usage
     (Config   : in out Command_Line_Configuration;
      Usage    : String := "[switches] [arguments]";
      Help     : String := "";
      Help_Msg : String := "") is
   begin
      Config := (Config.Switches, +Usage, +Help, +Help_Msg);
   end Set_Usage;

   procedure Define_Switch
     (Config      : in out Command_Line_Configuration;
      Switch      : String := "";
      Long_Switch : String := "";
      Help        : String := "";
      Section     : String := "";
      Argument    : String := "ARG") is
   begin
      Config.Switches.Append
        (Definition'(+Switch, +Long_Switch, +Help, +Argument,
                     others => <>));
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
      Config.Switches.Append
        (Definition'(+Switch, +Long_Switch, +Help, +"",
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
      Config.Switches.Append
        (Definition'(+Switch, +Long_Switch, +Help, +Argument,
                     Number => Output.all'Unchecked_Access, Initial => Initial, Default => Default,
                     others => <>));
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
      Config.Switches.Append
        (Definition'(+Switch, +Long_Switch, +Help, +Argument,
                     Text => Output.all'Unchecked_Access,
                     others => <>));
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
      Config.Switches.Append
        (Definition'(+Switch, +Long_Switch, +Help, +Argument, Callback => Callback,
                     others => <>));
   end Define_Switch;

   function Program return String is
     (Directory_Operations.Base_Name (Ada.Command_Line.Command_Name));

   procedure Try_Help is
   begin
      Put_Line (Standard_Error, "try """ & Program & " --help"" for more information.");
   end Try_Help;

   procedure Display_Help (Config : Command_Line_Configuration) is
      function Form (Switch, Argument : String; Is_Long : Boolean) return String is
        (Name_Of (Switch)
         & (if not Has_Parameter (Switch) then ""
            else (case Switch (Switch'Last) is
                     when ':'    => " " & Argument,
                     when '='    => "=" & Argument,
                     when '!'    => Argument,
                     when others => (if Is_Long then "[=" else "[") & Argument & "]")));

      function Heading (Each : Definition) return String is
        (Form (+Each.Short, (if Each.Long = "" then +Each.Argument else ""), False)
         & (if Each.Short = "" or Each.Long = "" then "" else ", ")
         & Form (+Each.Long, +Each.Argument, True));

      Width : Natural := 0;
   begin
      if Config.Help /= "" then
         Put_Line (+Config.Help);
      end if;
      Put_Line ("Usage: " & Program & " " & (+Config.Usage));
      if Config.Help_Msg /= "" then
         Put_Line (+Config.Help_Msg);
         return;
      end if;
      New_Line;
      for Each of Config.Switches loop
         Width := Natural'Max (Width, Heading (Each)'Length);
      end loop;
      for Each of Config.Switches loop
         Put_Line (" " & Ada.Strings.Fixed.Head (Heading (Each), Width) & " " & (+Each.Help));
      end loop;
   end Display_Help;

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
      Switches : Unbounded_String := +"h -help";

      procedure Handle (Switch : String) is
      begin
         for Each of Config.Switches loop
            if Switch in Name_Of (+Each.Short) | Name_Of (+Each.Long) then
               if not Obey (Each, Switch, Parameter (Parser)) and Callback /= null then
                  Callback (Switch, Parameter (Parser), +Parser.Section);
               end if;
               return;
            end if;
         end loop;
         Display_Help (Config);
         raise Exit_From_Command_Line;
      end Handle;
   begin
      for Each of Config.Switches loop
         if Each.Short = "*" then
            Switches := "* " & Switches;
         else
            Switches := Switches & " " & Tail (Each.Short, Natural'Max (Length (Each.Short) - 1, 0))
              & " " & Tail (Each.Long, Natural'Max (Length (Each.Long) - 1, 0));
         end if;
         if Each.Number /= null then
            Each.Number.all := Each.Initial;
         elsif Each.Flag /= null then
            Each.Flag.all := not Each.Flag_Value;
         elsif Each.Text /= null and then Each.Text.all = null then
            Each.Text.all := new String'("");
         end if;
      end loop;
      loop
         case Getopt (+Switches, Concatenate, Parser) is
            when ASCII.NUL => exit;
            when '*' =>
               if Callback /= null then
                  Callback (Full_Switch (Parser), "", +Parser.Section);
               end if;
            when others => Handle (Parser.Switch_Char & Full_Switch (Parser));
         end case;
      end loop;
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
   begin
      Config := (others => <>);
   end Free;

end GNAT.Command_Line;
