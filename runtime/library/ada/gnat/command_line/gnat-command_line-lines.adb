package body GNAT.Command_Line.Lines is

   function Find (Items : Line; Switch, Parameter, Section : String; Any_Parameter : Boolean)
     return Natural is
   begin
      for Place in 1 .. Items.Last_Index loop
         if Items (Place).Switch = Switch and then Items (Place).Section = Section
           and then (Any_Parameter or else Items (Place).Parameter = Parameter)
         then
            return Place;
         end if;
      end loop;
      return 0;
   end Find;

   function Add
     (To                         : in out Line;
      Config                     : Configuration;
      Switch, Parameter, Section : String;
      Separator                  : Character;
      At_Start                   : Boolean) return Boolean
   is
      Before : constant Natural := To.Last_Index;

      function Separator_Of (Switch : String) return String is
         Defined : constant String := Best_Match (Config, Switch, Section);
      begin
         return (if Separator /= ASCII.NUL then (1 => Separator)
                 elsif Name_Of (Defined) /= Switch or else Defined (Defined'Last) = ':' then " "
                 elsif Defined (Defined'Last) = '=' then "="
                 elsif Has_Parameter (Defined) then "" else " ");
      end Separator_Of;

      procedure Add_One (Switch, Parameter : String) is
      begin
         if Find (To, Switch, Parameter, Section, Any_Parameter => False) = 0 then
            To.Insert ((if At_Start then 1 else To.Last_Index + 1),
                       Item'(+Switch, +(if Parameter = "" then "" else Separator_Of (Switch)),
                             +Parameter, +Section));
         end if;
      end Add_One;
   begin
      if Section /= "" and then not Config.Sections.Contains (+Section) then
         raise Invalid_Section with "no section " & Section;
      end if;
      Expand (Config, Switch, Parameter, Section, Add_One'Access);
      return To.Last_Index > Before;
   end Add;

   function Remove
     (From                       : in out Line;
      Config                     : Configuration;
      Switch, Parameter, Section : String;
      Any_Parameter, Every       : Boolean) return Boolean
   is
      Before : constant Natural := From.Last_Index;

      procedure Remove_One (Switch, Parameter : String) is
         Place : Natural;
      begin
         loop
            Place := Find (From, Switch, Parameter, Section, Any_Parameter);
            exit when Place = 0;
            From.Delete (Place);
            exit when not Every;
         end loop;
      end Remove_One;
   begin
      Expand (Config, Switch, Parameter, Section, Remove_One'Access);
      return From.Last_Index < Before;
   end Remove;

   procedure Parse
     (Into : in out Line; Config : Configuration; Text, Description : String;
      Switch_Char : Character)
   is
      Words   : OS_Lib.Argument_List_Access := OS_Lib.Argument_String_To_List (Text);
      Section : Unbounded_String;
      Parser  : Opt_Parser;
      Ignored : Boolean;

      procedure Check_Defined (Switch, Parameter : String) is
      begin
         if Name_Of (Best_Match (Config, Switch, +Section)) /= Switch then
            raise Invalid_Switch with "Invalid switch " & Switch;
         end if;
      end Check_Defined;

      procedure Take (Switch : String) is
         Is_Strict : constant Boolean := not Config.Takes_Any and not Config.Switches.Is_Empty;
      begin
         if Config.Sections.Contains (+Switch) then
            Section := +Switch;
            return;
         elsif Is_Strict then
            Expand (Config, Switch, "", +Section, Check_Defined'Access);
         end if;
         Ignored := Add (Into, Config, Switch, Parameter (Parser), +Section, Separator (Parser),
                         At_Start => False);
      end Take;
   begin
      Initialize_Option_Scan (Parser, Words, Switch_Char);
      OS_Lib.Free (Words);
      loop
         case Getopt ("* " & (if Config.Switches.Is_Empty then Description
                              else Definitions.Description (Config, Switch_Char, +Section)),
                      Concatenate => False, Parser => Parser) is
            when ASCII.NUL => exit;
            when '*'       => Take (Full_Switch (Parser));
            when others    => Take (Switch_Char & Full_Switch (Parser));
         end case;
      end loop;
      Free (Parser);
   end Parse;

   procedure Use_Alias (Items : in out Line; Config : Configuration; Short : Alias) is
      Rest     : Line := Items;
      Earliest : Natural := Natural'Last;

      procedure Take (Switch, Parameter : String) is
         Place : constant Natural := Find (Rest, Switch, Parameter, +Short.Section, False);
      begin
         Earliest := Natural'Min (Earliest, Place);
         if Place /= 0 then
            Rest.Delete (Place);
         end if;
      end Take;
   begin
      Expand (Config, +Short.Expanded, "", +Short.Section, Take'Access);
      if Earliest /= 0 then
         Rest.Insert (Earliest, Item'(Short.Name, Section => Short.Section, others => <>));
         Items := Rest;
      end if;
   end Use_Alias;

   procedure Group (Items : in out Line; Prefix : String) is
      function Joins (Each : Item) return Boolean is
        (Starts_With (+Each.Switch, Prefix) and then Length (Each.Switch) > Prefix'Length
         and then Each.Separator = "");

      Result : Line;
   begin
      for Each of Items loop
         Result.Append (Each);
         for Place in 1 .. (if Joins (Each) then Result.Last_Index - 1 else 0) loop
            if Joins (Result (Place)) and then Result (Place).Section = Each.Section then
               Append (Result (Place).Switch,
                       +Result (Place).Parameter
                       & Slice (Each.Switch, Prefix'Length + 1, Length (Each.Switch))
                       & (+Each.Parameter));
               Result (Place).Parameter := +"";
               Result.Delete_Last;
               exit;
            end if;
         end loop;
      end loop;
      Items := Result;
   end Group;

   function Arranged (Items : Line; Config : Configuration; Shortened : Boolean) return Line is
      Result : Line;

      procedure Add_Section (Name : Unbounded_String) is
      begin
         for Each of Items loop
            if Each.Section = Name then
               Result.Append (Each);
            end if;
         end loop;
      end Add_Section;
   begin
      Add_Section (+"");
      for Each of Items loop
         if (for all Done of Result => Done.Section /= Each.Section) then
            Add_Section (Each.Section);
         end if;
      end loop;
      if Shortened then
         for Each of Config.Aliases loop
            Use_Alias (Result, Config, Each);
         end loop;
         for Each of Config.Prefixes loop
            Group (Result, +Each);
         end loop;
      end if;
      return Result;
   end Arranged;

end GNAT.Command_Line.Lines;
