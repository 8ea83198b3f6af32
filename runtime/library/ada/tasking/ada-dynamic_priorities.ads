--  The base priorities of tasks (RM D.5.1). They are recorded, and do not affect scheduling.

with Ada.Task_Identification;
with System;

package Ada.Dynamic_Priorities is
   pragma Preelaborate;

   procedure Set_Priority
     (Priority : System.Any_Priority;
      T        : Task_Identification.Task_Id := Task_Identification.Current_Task);

   function Get_Priority
     (T : Task_Identification.Task_Id := Task_Identification.Current_Task)
      return System.Any_Priority;

end Ada.Dynamic_Priorities;
