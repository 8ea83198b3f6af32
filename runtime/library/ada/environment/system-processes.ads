--  Child processes.

with GNAT.Strings;
with System.C_Library; use System.C_Library;

package System.Processes with Preelaborate is

   subtype Process is Integer;

   None : constant Process := -1;

   function Current return Process with Import, Convention => C, External_Name => "getpid";

   --  Runs the file of that name, with those files as its standard ones. None if it cannot.
   --  Given the name of a terminal, it has that for all three, in a session of its own.
   function Start
     (Program  : String;
      Args     : GNAT.Strings.String_List;
      Input    : Descriptor := 0;
      Output   : Descriptor := 1;
      Errors   : Descriptor := 2;
      Terminal : String := "") return Process;

   type Ending is record
      Child  : Process := None;
      Status : Integer := -1;  --  the exit status, if it exited by itself
      Signal : Natural := 0;   --  or else what killed it
   end record;

   Any_Child : constant Process := -1;

   function Wait (Child : Process; Blocks : Boolean := True) return Ending;

   Interrupt_Signal : constant := 2;
   Kill_Signal      : constant := 9;

   procedure Send (Target : Process; Signal : Integer);

   --  To its descendants too.
   procedure Send_To_Tree (Target : Process; Signal : Integer);

end System.Processes;
