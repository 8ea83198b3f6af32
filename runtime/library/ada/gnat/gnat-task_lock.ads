--  One lock for the whole program, which the task that holds it may take again.

package GNAT.Task_Lock with Preelaborate is

   procedure Lock;
   procedure Unlock;

end GNAT.Task_Lock;
