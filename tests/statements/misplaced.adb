procedure Misplaced (N : Integer) is
   function No_Value return Integer is
   begin
      return;  -- ERROR invalid-return
   end No_Value;

   function No_Return return Integer is
   begin
      null;
   end No_Return;  -- ERROR missing-return

   task Server is
      entry Start;
   end Server;

   task body Server is
   begin
      loop
         accept Start do
            exit;  -- ERROR invalid-jump: accept
         end Start;
         accept Stop;  -- ERROR invalid-accept
         select
            accept Start;
         or
            terminate;
         else
            null;  -- ERROR invalid-tasking-statement
         end select;
      end loop;
      return;  -- ERROR invalid-return: task
   end Server;
begin
   goto Inside;  -- ERROR invalid-jump
   if N > 0 then
      <<Inside>> exit;  -- ERROR invalid-jump: not inside a loop
   end if;
   declare
   begin
      <<Inside>> null;  -- ERROR duplicate-declaration
   end;
   abort N;  -- ERROR invalid-tasking-statement
   raise N;  -- ERROR invalid-raise
   raise;  -- ERROR invalid-raise
exception
   when Program_Error => raise;
   when Program_Error => return 1;  -- ERROR invalid-handler -- ERROR invalid-return
end Misplaced;
