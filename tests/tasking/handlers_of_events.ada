-- OUTPUT: NORMAL
-- OUTPUT: UNHANDLED_EXCEPTION oops
-- OUTPUT: ABNORMAL
-- OUTPUT: NORMAL
-- OUTPUT: signal
-- OUTPUT: other signal
-- OUTPUT: TRUE TRUE
-- OUTPUT: timer
-- OUTPUT: TRUE
with Ada.Exceptions, Ada.Interrupts.Names, Ada.Task_Identification;
with Ada.Real_Time.Timing_Events; use Ada.Real_Time.Timing_Events;
with Ada.Strings.Unbounded;       use Ada.Strings.Unbounded;
with Ada.Task_Termination;        use Ada.Task_Termination;
package Events is
   protected Log is
      procedure Ended
        (Cause : Cause_Of_Termination;
         T     : Ada.Task_Identification.Task_Id;
         X     : Ada.Exceptions.Exception_Occurrence);
      procedure Signal with Attach_Handler => Ada.Interrupts.Names.SIGUSR1;
      procedure Other_Signal with Interrupt_Handler;
      procedure Timer (Event : in out Timing_Event);
      entry Take (Line : out Unbounded_String);
   private
      Latest : Unbounded_String;
   end Log;
end Events;

package body Events is
   protected body Log is
      procedure Ended
        (Cause : Cause_Of_Termination;
         T     : Ada.Task_Identification.Task_Id;
         X     : Ada.Exceptions.Exception_Occurrence) is
      begin
         Append (Latest, Cause'Image);
         if Cause = Unhandled_Exception then
            Append (Latest, " " & Ada.Exceptions.Exception_Message (X));
         end if;
      end Ended;

      procedure Signal is
      begin
         Append (Latest, "signal");
      end Signal;

      procedure Other_Signal is
      begin
         Append (Latest, "other signal");
      end Other_Signal;

      procedure Timer (Event : in out Timing_Event) is
      begin
         Append (Latest, "timer");
      end Timer;

      entry Take (Line : out Unbounded_String) when Length (Latest) > 0 is
      begin
         Line := Latest;
         Latest := Null_Unbounded_String;
      end Take;
   end Log;
end Events;

with Ada.Interrupts.Names;        use Ada.Interrupts;
with Ada.Real_Time.Timing_Events; use Ada.Real_Time, Ada.Real_Time.Timing_Events;
with Ada.Strings.Unbounded, Ada.Task_Termination, Ada.Text_IO;
with Events;                      use Events;
procedure Handlers_Of_Events is
   procedure Send (Signal : Interrupt_Id) with Import, Convention => C, External_Name => "raise";

   procedure Show is
      Line : Ada.Strings.Unbounded.Unbounded_String;
   begin
      Log.Take (Line);
      Ada.Text_IO.Put_Line (Ada.Strings.Unbounded.To_String (Line));
   end Show;

   type Fate is (Finish, Fail, Hang, Wait);

   procedure Run (How : Fate) is
      task Worker is
         entry Never;
      end Worker;
      task body Worker is
      begin
         case How is
            when Finish => null;
            when Fail   => raise Program_Error with "oops";
            when Hang   => accept Never;
            when Wait   => select accept Never; or terminate; end select;
         end case;
      end Worker;
   begin
      if How = Hang then
         abort Worker;
      end if;
   end Run;

   Soon, Late : Timing_Event;
   Cancelled  : Boolean;
begin
   Ada.Task_Termination.Set_Dependents_Fallback_Handler (Log.Ended'Access);
   for How in Fate loop
      Run (How);
      Show;
   end loop;

   Send (Names.SIGUSR1);
   Show;
   Attach_Handler (Log.Other_Signal'Access, Names.SIGUSR2);
   Send (Names.SIGUSR2);
   Show;
   Ada.Text_IO.Put_Line (Is_Attached (Names.SIGUSR1)'Image & " " & Is_Reserved (Names.SIGKILL)'Image);

   Late.Set_Handler (Minutes (10), Log.Timer'Access);
   Soon.Set_Handler (Milliseconds (1), Log.Timer'Access);
   Show;
   Late.Cancel_Handler (Cancelled);
   Ada.Text_IO.Put_Line (Cancelled'Image);
end Handlers_Of_Events;
