package body Ada.Task_Termination is
   use Task_Identification;

   procedure Set (T : Task_Id; Is_Specific : Boolean; Handler : Termination_Handler)
     with Import, Convention => C, External_Name => "adac_termination_set";
   function Get (T : Task_Id; Is_Specific : Boolean) return Termination_Handler
     with Import, Convention => C, External_Name => "adac_termination_get";

   function Alive (T : Task_Id) return Task_Id is
     (if Is_Terminated (T) then raise Tasking_Error with "the task has terminated" else T);

   procedure Set_Dependents_Fallback_Handler (Handler : Termination_Handler) is
   begin
      Set (Current_Task, False, Handler);
   end Set_Dependents_Fallback_Handler;

   procedure Set_Specific_Handler (T : Task_Id; Handler : Termination_Handler) is
   begin
      Set (Alive (T), True, Handler);
   end Set_Specific_Handler;

   function Current_Task_Fallback_Handler return Termination_Handler is (Get (Current_Task, False));
   function Specific_Handler (T : Task_Id) return Termination_Handler is (Get (Alive (T), True));

end Ada.Task_Termination;
