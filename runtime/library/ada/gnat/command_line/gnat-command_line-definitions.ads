--  What a Command_Line_Configuration holds.

with Ada.Containers.Vectors;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;

private package GNAT.Command_Line.Definitions is

   function "+" (Text : String) return Unbounded_String renames To_Unbounded_String;
   function "+" (Text : Unbounded_String) return String renames To_String;

   function Starts_With (Text, Start : String) return Boolean is
     (Text'Length >= Start'Length
      and then Text (Text'First .. Text'First + Start'Length - 1) = Start);

   --  A switch is described by its name, and then a mark if it has a parameter.
   function Has_Parameter (Switch : String) return Boolean is
     (Switch'Length > 1 and then Switch (Switch'Last) in ':' | '=' | '!' | '?');
   function Name_Of (Switch : String) return String is
     (Switch (Switch'First .. Switch'Last - Boolean'Pos (Has_Parameter (Switch))));

   type Definition is record
      Short, Long, Help, Section, Argument : Unbounded_String;
      Flag                                 : access Boolean;
      Flag_Value                           : Boolean := True;
      Number                               : access Integer;
      Initial, Default                     : Integer := 0;
      Text                                 : access Strings.String_Access;
      Callback                             : Value_Callback;
   end record;

   type Alias is record
      Name, Expanded, Section : Unbounded_String;
   end record;

   package Definition_Lists is new Ada.Containers.Vectors (Positive, Definition);
   package Alias_Lists is new Ada.Containers.Vectors (Positive, Alias);
   package Name_Lists is new Ada.Containers.Vectors (Positive, Unbounded_String);

   type Configuration is record
      Switches           : Definition_Lists.Vector;
      Aliases            : Alias_Lists.Vector;
      Prefixes, Sections : Name_Lists.Vector;
      Takes_Any          : Boolean := False;
      Any_Help           : Unbounded_String;
      Usage              : Unbounded_String := +"[switches] [arguments]";
      Help, Help_Msg     : Unbounded_String;
   end record;

   --  The switches of a section, as Getopt takes them.
   function Description (Config : Configuration; Switch_Char : Character; Section : String)
     return String;

   --  The longest description whose name Word starts with, or "".
   function Best_Match (Config : Configuration; Word, Section : String) return String;

   --  Visits the defined switches that an alias or a group stands for, or else Switch itself.
   procedure Expand
     (Config                     : Configuration;
      Switch, Parameter, Section : String;
      Visit                      : not null access procedure (Switch, Parameter : String));

   procedure Put_Help (Config : Configuration; Program : String);

end GNAT.Command_Line.Definitions;
