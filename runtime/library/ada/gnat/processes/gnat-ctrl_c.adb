with Ada.Unchecked_Conversion;
with System.Processes;

package body GNAT.Ctrl_C is

   procedure Attach (Signal : Integer; Handler : System.Address; Is_Static : Boolean)
     with Import, Convention => C, External_Name => "adac_interrupt_attach";

   procedure Install_Handler (Handler : Handler_Type) is
      function Closure is new Ada.Unchecked_Conversion (Handler_Type, System.Address);
   begin
      Attach (System.Processes.Interrupt_Signal, Closure (Handler), Is_Static => False);
   end Install_Handler;

   procedure Uninstall_Handler is
   begin
      Install_Handler (null);
   end Uninstall_Handler;

end GNAT.Ctrl_C;
