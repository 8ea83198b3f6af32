package body Ada.Dynamic_Priorities is

   procedure Set (T : Task_Identification.Task_Id; Priority : Integer)
     with Import, Convention => C, External_Name => "adac_task_set_priority";

   function Get (T : Task_Identification.Task_Id; Default : Integer) return Integer
     with Import, Convention => C, External_Name => "adac_task_priority";

   procedure Set_Priority
     (Priority : System.Any_Priority;
      T        : Task_Identification.Task_Id := Task_Identification.Current_Task) is
   begin
      if not Task_Identification.Is_Terminated (T) then
         Set (T, Priority);
      end if;
   end Set_Priority;

   function Get_Priority
     (T : Task_Identification.Task_Id := Task_Identification.Current_Task)
      return System.Any_Priority is
   begin
      if Task_Identification.Is_Terminated (T) then
         raise Tasking_Error with "the task has terminated";
      end if;
      return Get (T, System.Default_Priority);
   end Get_Priority;

end Ada.Dynamic_Priorities;
