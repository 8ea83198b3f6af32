--  What a Command_Line holds: simple switches, with no alias or group among them.

with Ada.Containers.Vectors;
with Ada.Strings.Unbounded;         use Ada.Strings.Unbounded;
with GNAT.Command_Line.Definitions; use GNAT.Command_Line.Definitions;

private package GNAT.Command_Line.Lines is

   type Item is record
      Switch, Separator, Parameter, Section : Unbounded_String;
   end record;

   package Item_Lists is new Ada.Containers.Vectors (Positive, Item);
   subtype Line is Item_Lists.Vector;

   --  Each says whether it changed the line.
   function Add
     (To                         : in out Line;
      Config                     : Configuration;
      Switch, Parameter, Section : String;
      Separator                  : Character;
      At_Start                   : Boolean) return Boolean;
   function Remove
     (From                       : in out Line;
      Config                     : Configuration;
      Switch, Parameter, Section : String;
      Any_Parameter, Every       : Boolean) return Boolean;

   --  Appends the words of Text. Description stands in for a configuration without switches.
   procedure Parse
     (Into : in out Line; Config : Configuration; Text, Description : String;
      Switch_Char : Character);

   --  Section by section, and if Shortened with aliases and groups where they fit.
   function Arranged (Items : Line; Config : Configuration; Shortened : Boolean) return Line;

end GNAT.Command_Line.Lines;
