with Ada.Strings.Fixed;
with Ada.Text_IO; use Ada.Text_IO;

package body GNAT.Command_Line.Definitions is

   function Description (Config : Configuration; Switch_Char : Character; Section : String)
     return String
   is
      Result : Unbounded_String := +(if Config.Takes_Any then "*" else "");

      procedure Add (Switch : String) is
      begin
         if Switch /= "" then
            Append (Result, ' ' & Switch
              (Switch'First + Boolean'Pos (Switch (Switch'First) = Switch_Char) .. Switch'Last));
         end if;
      end Add;
   begin
      for Each of Config.Switches loop
         if Each.Section = Section then
            Add (+Each.Short);
            Add (+Each.Long);
         end if;
      end loop;
      for Each of Config.Aliases loop
         if Each.Section = Section then
            Add (+Each.Name);
         end if;
      end loop;
      return +Result;
   end Description;

   function Best_Match (Config : Configuration; Word, Section : String) return String is
      Found : Unbounded_String;

      procedure Try (Switch : String) is
      begin
         if Name_Of (Switch)'Length > Name_Of (+Found)'Length
           and then Starts_With (Word, Name_Of (Switch))
         then
            Found := +Switch;
         end if;
      end Try;
   begin
      for Each of Config.Switches loop
         if Each.Section = Section then
            Try (+Each.Short);
            Try (+Each.Long);
         end if;
      end loop;
      return +Found;
   end Best_Match;

   procedure Expand
     (Config                     : Configuration;
      Switch, Parameter, Section : String;
      Visit                      : not null access procedure (Switch, Parameter : String))
   is
      --  Whether Rest is a run of switches without their Prefix. Their parameters are numbers.
      function Ungroup (Prefix, Rest : String; Visits : Boolean) return Boolean is
         Found : constant String := Best_Match (Config, Prefix & Rest, Section);
         After : constant Integer := Rest'First + Name_Of (Found)'Length - Prefix'Length;
         Stop  : Integer := After;
      begin
         if After <= Rest'First then
            return Rest = "";
         end if;
         while Has_Parameter (Found) and then Stop <= Rest'Last and then Rest (Stop) in '0' .. '9'
         loop
            Stop := Stop + 1;
         end loop;
         if Visits then
            Visit (Name_Of (Found),
                   Rest (After .. Stop - 1) & (if Stop > Rest'Last then Parameter else ""));
         end if;
         return Ungroup (Prefix, Rest (Stop .. Rest'Last), Visits);
      end Ungroup;
   begin
      for Each of Config.Aliases loop
         if Each.Name = Switch and Each.Section = Section and Each.Expanded /= Switch then
            Expand (Config, +Each.Expanded, Parameter, Section, Visit);
            return;
         end if;
      end loop;
      for Prefix of Config.Prefixes loop
         declare
            Rest : String renames Switch (Switch'First + Length (Prefix) .. Switch'Last);
         begin
            if Starts_With (Switch, +Prefix) and then Rest /= ""
              and then Ungroup (+Prefix, Rest, Visits => False)
              and then Ungroup (+Prefix, Rest, Visits => True)
            then
               return;
            end if;
         end;
      end loop;
      Visit (Switch, Parameter);
   end Expand;

   procedure Put_Help (Config : Configuration; Program : String) is
      function Form (Switch, Argument : String) return String is
        (Name_Of (Switch)
         & (if not Has_Parameter (Switch) then ""
            else (case Switch (Switch'Last) is
                     when ':'    => " " & Argument,
                     when '='    => "=" & Argument,
                     when '!'    => Argument,
                     when others => "[" & Argument & "]")));

      function Heading (Each : Definition) return String is
        (if Each.Long = "" then Form (+Each.Short, +Each.Argument)
         elsif Each.Short = "" then Form (+Each.Long, +Each.Argument)
         else Name_Of (+Each.Short) & ", " & Form (+Each.Long, +Each.Argument));

      procedure Put_Section (Name : String) is
         Width : Natural := 0;

         procedure Measure (Heading, Help : String) is
         begin
            Width := Natural'Max (Width, Heading'Length);
         end Measure;

         procedure Print (Heading, Help : String) is
         begin
            Put_Line (" " & Ada.Strings.Fixed.Head (Heading, Width) & " " & Help);
         end Print;

         procedure Each_Line (Action : not null access procedure (Heading, Help : String)) is
         begin
            for Each of Config.Switches loop
               if Each.Section = Name then
                  Action (Heading (Each), +Each.Help);
               end if;
            end loop;
            if Config.Takes_Any and Name = "" then
               Action ("[any switch]", +Config.Any_Help);
            end if;
            for Each of Config.Aliases loop
               if Each.Section = Name then
                  Action (+Each.Name, "Equivalent to " & (+Each.Expanded));
               end if;
            end loop;
         end Each_Line;
      begin
         New_Line;
         if Name /= "" then
            Put_Line ("Switches after " & Name);
         end if;
         Each_Line (Measure'Access);
         Each_Line (Print'Access);
      end Put_Section;
   begin
      if Config.Help /= "" then
         Put_Line (+Config.Help);
      end if;
      Put_Line ("Usage: " & Program & " " & (+Config.Usage));
      if Config.Help_Msg /= "" then
         Put_Line (+Config.Help_Msg);
         return;
      end if;
      Put_Section ("");
      for Each of Config.Sections loop
         Put_Section (+Each);
      end loop;
   end Put_Help;

end GNAT.Command_Line.Definitions;
