--  GNAT's hooks into its tasking. Here they are always those of a program with tasks.

with GNAT.Task_Lock;

package System.Soft_Links with Preelaborate is

   type No_Param_Proc is access procedure;

   procedure Defer with Import, Convention => Ada, External_Name => "adac_abort_defer";
   procedure Undefer with Import, Convention => Ada, External_Name => "adac_abort_undefer";

   Lock_Task     : No_Param_Proc := GNAT.Task_Lock.Lock'Access;
   Unlock_Task   : No_Param_Proc := GNAT.Task_Lock.Unlock'Access;
   Abort_Defer   : No_Param_Proc := Defer'Access;
   Abort_Undefer : No_Param_Proc := Undefer'Access;

   --  What GNAT uses without tasks. Callers compare the hooks with these.
   procedure Task_Lock_NT is null;
   procedure Task_Unlock_NT is null;

end System.Soft_Links;
