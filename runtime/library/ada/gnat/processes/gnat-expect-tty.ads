--  A process whose standard files are a terminal, so that it behaves as it would for a person.

package GNAT.Expect.TTY is

   type TTY_Process_Descriptor is new Process_Descriptor with private;

   --  Ends the input, as Ctrl-D does.
   procedure Close_Input (Descriptor : in out TTY_Process_Descriptor);

   --  These reach the processes that it has started too.
   overriding procedure Interrupt (Descriptor : in out TTY_Process_Descriptor);
   procedure Interrupt (Pid : Integer);
   procedure Terminate_Process (Pid : Integer);

   procedure Set_Size
     (Descriptor : in out TTY_Process_Descriptor'Class; Rows : Natural; Columns : Natural);
   function Is_Process_Running (Descriptor : in out TTY_Process_Descriptor) return Boolean;

   --  Only Windows has the choice.
   procedure Set_Use_Pipes (Descriptor : in out TTY_Process_Descriptor; Use_Pipes : Boolean)
     is null;

private
   type TTY_Process_Descriptor is new Process_Descriptor with null record;

   overriding procedure Start
     (Descriptor : in out TTY_Process_Descriptor;
      Program    : String;
      Args       : OS_Lib.Argument_List;
      Err_To_Out : Boolean);
end GNAT.Expect.TTY;
