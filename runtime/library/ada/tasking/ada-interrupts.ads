--  RM C.3.2. An interrupt is a signal.

with System.Multiprocessors;

package Ada.Interrupts is

   type Interrupt_Id is range 0 .. 63 with Size => 32;
   type Parameterless_Handler is access protected procedure;

   function Is_Reserved (Interrupt : Interrupt_Id) return Boolean
     with Import, Convention => C, External_Name => "adac_interrupt_is_reserved";
   function Current_Handler (Interrupt : Interrupt_Id) return Parameterless_Handler
     with Import, Convention => C, External_Name => "adac_interrupt_handler";
   function Is_Attached (Interrupt : Interrupt_Id) return Boolean is
     (Current_Handler (Interrupt) /= null);

   procedure Attach_Handler (New_Handler : Parameterless_Handler; Interrupt : Interrupt_Id);
   procedure Exchange_Handler
     (Old_Handler : out Parameterless_Handler;
      New_Handler : Parameterless_Handler;
      Interrupt   : Interrupt_Id);
   procedure Detach_Handler (Interrupt : Interrupt_Id);

   function Reference (Interrupt : Interrupt_Id) return System.Address is
     (System'To_Address (Interrupt));
   function Get_CPU (Interrupt : Interrupt_Id) return System.Multiprocessors.CPU_Range is
     (System.Multiprocessors.Not_A_Specific_CPU);

end Ada.Interrupts;
