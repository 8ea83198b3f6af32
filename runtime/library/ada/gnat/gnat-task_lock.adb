with System;

package body GNAT.Task_Lock is
   --  A recursive pthread_mutex_t on x86-64 Linux.
   Mutex : array (1 .. 5) of Long_Integer := (3 => 1, others => 0);

   procedure Acquire (Mutex : System.Address)
     with Import, Convention => C, External_Name => "pthread_mutex_lock";
   procedure Release (Mutex : System.Address)
     with Import, Convention => C, External_Name => "pthread_mutex_unlock";

   procedure Lock is
   begin
      Acquire (Mutex'Address);
   end Lock;

   procedure Unlock is
   begin
      Release (Mutex'Address);
   end Unlock;

end GNAT.Task_Lock;
