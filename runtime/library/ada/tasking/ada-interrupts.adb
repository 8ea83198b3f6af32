package body Ada.Interrupts is

   procedure Attach (Interrupt : Interrupt_Id; Handler : Parameterless_Handler; Is_Static : Boolean)
     with Import, Convention => C, External_Name => "adac_interrupt_attach";

   procedure Attach_Handler (New_Handler : Parameterless_Handler; Interrupt : Interrupt_Id) is
   begin
      Attach (Interrupt, New_Handler, Is_Static => False);
   end Attach_Handler;

   procedure Exchange_Handler
     (Old_Handler : out Parameterless_Handler;
      New_Handler : Parameterless_Handler;
      Interrupt   : Interrupt_Id) is
   begin
      Old_Handler := Current_Handler (Interrupt);
      Attach_Handler (New_Handler, Interrupt);
   end Exchange_Handler;

   procedure Detach_Handler (Interrupt : Interrupt_Id) is
   begin
      Attach_Handler (null, Interrupt);
   end Detach_Handler;

end Ada.Interrupts;
