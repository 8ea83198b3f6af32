with System.C_Library; use System.C_Library;
with System.C_Strings;
with System.Processes;

package body GNAT.Expect.TTY is
   package Processes renames System.Processes;

   --  Leaves a terminal that neither echoes nor adds carriage returns.
   procedure Make_Plain (Terminal : Integer) is
      Get_Settings : constant := 16#5401#;
      Set_Settings : constant := 16#5402#;

      type Flags is mod 2**32;
      type Settings is record
         Input, Output, Control, Local : Flags;
         Rest                          : Words (1 .. 6);
      end record with Convention => C;

      Add_Returns : constant Flags := 4;
      Echo        : constant Flags := 8;
      Own         : Settings;
      Ignored     : Integer;
   begin
      if Device_Control (Terminal, Get_Settings, Own'Address) = 0 then
         Own.Output := @ and not Add_Returns;
         Own.Local := @ and not Echo;
         Ignored := Device_Control (Terminal, Set_Settings, Own'Address);
      end if;
   end Make_Plain;

   overriding procedure Start
     (Descriptor : in out TTY_Process_Descriptor;
      Program    : String;
      Args       : OS_Lib.Argument_List;
      Err_To_Out : Boolean)
   is
      function Open_Master (Flags : Integer) return Integer
        with Import, Convention => C, External_Name => "posix_openpt";
      function Unlock (Master : Integer) return Integer
        with Import, Convention => C, External_Name => "unlockpt";
      function Get_Name (Master : Integer; Name : out String; Size : Long_Integer) return Integer
        with Import, Convention => C, External_Name => "ptsname_r";

      Not_Controlling : constant := 8#400#;

      Master : constant Integer := Open_Master (Read_Write + Not_Controlling + Close_On_Exec);
      Name   : String (1 .. 64);
   begin
      Descriptor.Input_Fd := OS_Lib.File_Descriptor (Master);
      Descriptor.Output_Fd := Descriptor.Input_Fd;
      Descriptor.Error_Fd := Descriptor.Input_Fd;
      if Unlock (Master) = 0 and then Get_Name (Master, Name, Name'Length) = 0 then
         Make_Plain (Master);
         Descriptor.Pid := Process_Id
           (Processes.Start (Program, Args, Terminal => System.C_Strings.Value (Name'Address)));
      end if;
   end Start;

   procedure Close_Input (Descriptor : in out TTY_Process_Descriptor) is
   begin
      Send (Descriptor, (1 => ASCII.EOT), Add_LF => False);
   end Close_Input;

   overriding procedure Interrupt (Descriptor : in out TTY_Process_Descriptor) is
   begin
      if not Descriptor.Is_Collected then
         Interrupt (Integer (Descriptor.Pid));
      end if;
   end Interrupt;

   procedure Interrupt (Pid : Integer) is
   begin
      Processes.Send_To_Tree (Pid, Processes.Interrupt_Signal);
   end Interrupt;

   procedure Terminate_Process (Pid : Integer) is
   begin
      Processes.Send_To_Tree (Pid, Processes.Kill_Signal);
   end Terminate_Process;

   procedure Set_Size
     (Descriptor : in out TTY_Process_Descriptor'Class; Rows : Natural; Columns : Natural)
   is
      Set_Window : constant := 16#5414#;

      Size    : constant array (1 .. 4) of Short_Integer :=
        (Short_Integer (Rows), Short_Integer (Columns), 0, 0);
      Ignored : Integer;
   begin
      Ignored := Device_Control (Integer (Descriptor.Output_Fd), Set_Window, Size'Address);
   end Set_Size;

   function Is_Process_Running (Descriptor : in out TTY_Process_Descriptor) return Boolean is
   begin
      Collect (Descriptor, Blocks => False);
      return Descriptor.Pid > 0 and not Descriptor.Is_Collected;
   end Is_Process_Running;

end GNAT.Expect.TTY;
