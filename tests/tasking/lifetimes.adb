--  Abort finalizes, a failed activation is reported, and a returned task is the caller's.
-- OUTPUT: finalized
-- OUTPUT: aborted
-- OUTPUT: activation failed
-- OUTPUT: returned task 5
-- STDERR: task broken ended by an unhandled exception
-- STDERR: CONSTRAINT_ERROR
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
procedure Lifetimes is
   package Guards is
      type Guard is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (Object : in out Guard);
   end Guards;

   package body Guards is
      overriding procedure Finalize (Object : in out Guard) is
      begin
         delay 0.001;
         Put_Line ("finalized");
      end Finalize;
   end Guards;

   task type Worker (Number : Integer);

   task body Worker is
   begin
      Put_Line ("returned task" & Number'Image);
   end Worker;

   function Make (Number : Integer) return Worker is
   begin
      return Result : Worker (Number);
   end Make;
begin
   declare
      task Sleeper;
      task body Sleeper is
         Held : Guards.Guard;
      begin
         delay 100.0;
      end Sleeper;
   begin
      abort Sleeper;
   end;
   Put_Line ("aborted");

   declare
      task Broken;
      task body Broken is
         Count : constant Positive := Integer'Value ("0");
      begin
         Put_Line (Count'Image);
      end Broken;
   begin
      null;
   exception
      when Tasking_Error => Put_Line ("activation failed");
   end;

   declare
      Made : Worker := Make (5);
   begin
      null;
   end;
end Lifetimes;
