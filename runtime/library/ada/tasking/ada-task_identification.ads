--  The identities of tasks (RM C.7.1).

package Ada.Task_Identification is
   pragma Preelaborate;

   type Task_Id is private;
   pragma Preelaborable_Initialization (Task_Id);
   Null_Task_Id : constant Task_Id;

   function "=" (Left, Right : Task_Id) return Boolean;

   function Image (T : Task_Id) return String;
   function Current_Task return Task_Id;
   function Environment_Task return Task_Id;
   procedure Abort_Task (T : Task_Id);

   function Is_Terminated (T : Task_Id) return Boolean;
   function Is_Callable (T : Task_Id) return Boolean;
   function Activation_Is_Complete (T : Task_Id) return Boolean;

private

   --  The runtime's handle, which is never used again for another task.
   type Task_Id is mod 2**64 with Default_Value => 0;
   Null_Task_Id : constant Task_Id := 0;

end Ada.Task_Identification;
