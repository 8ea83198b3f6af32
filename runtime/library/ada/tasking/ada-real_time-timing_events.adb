package body Ada.Real_Time.Timing_Events is

   --  The events that are set, the earliest first.
   protected Agenda is
      procedure Set (Event : Event_Access; Due : Time; Handler : in out Timing_Event_Handler);

      --  Clears the first event if it is due. Next is when to ask again.
      procedure Take
        (Event : out Event_Access; Handler : out Timing_Event_Handler; Next : out Time);
      entry Await_Change;
   private
      First       : aliased Event_Access;
      Has_Changed : Boolean := False;
   end Agenda;

   protected body Agenda is
      --  Handler gets the one that it replaces.
      procedure Set (Event : Event_Access; Due : Time; Handler : in out Timing_Event_Handler) is
         Former : constant Timing_Event_Handler := Event.Handler;
         Link   : access Event_Access := First'Access;
      begin
         if Former /= null then
            while Link.all /= Event loop
               Link := Link.all.Next'Access;
            end loop;
            Link.all := Event.Next;
         end if;
         Event.Handler := Handler;
         Event.Due := (if Handler = null then Time_First else Due);
         if Handler /= null then
            Link := First'Access;
            while Link.all /= null and then Link.all.Due <= Due loop
               Link := Link.all.Next'Access;
            end loop;
            Event.Next := Link.all;
            Link.all := Event;
            Has_Changed := True;
         end if;
         Handler := Former;
      end Set;

      procedure Take (Event : out Event_Access; Handler : out Timing_Event_Handler; Next : out Time)
      is
      begin
         Event := First;
         Handler := null;
         Next := (if First = null then Clock + Minutes (60) else First.Due);
         if Next <= Clock then
            Set (Event, Next, Handler);
         end if;
      end Take;

      entry Await_Change when Has_Changed is
      begin
         Has_Changed := False;
      end Await_Change;
   end Agenda;

   task Timer;

   task body Timer is
      procedure Become_Independent
        with Import, Convention => C, External_Name => "adac_task_become_independent";

      Event   : Event_Access;
      Handler : Timing_Event_Handler;
      Next    : Time;
   begin
      Become_Independent;
      loop
         Agenda.Take (Event, Handler, Next);
         if Handler = null then
            select
               Agenda.Await_Change;
            or
               delay until Next;
            end select;
         else
            begin
               Handler (Event.all);
            exception
               when others => null;  --  RM D.15(14)
            end;
         end if;
      end loop;
   exception
      when Program_Error => null;  --  The program has ended, and finalized the agenda.
   end Timer;

   procedure Set_Handler
     (Event : in out Timing_Event; At_Time : Time; Handler : Timing_Event_Handler)
   is
      Given : Timing_Event_Handler := Handler;
   begin
      Agenda.Set (Event'Unchecked_Access, At_Time, Given);
   end Set_Handler;

   procedure Set_Handler
     (Event : in out Timing_Event; In_Time : Time_Span; Handler : Timing_Event_Handler) is
   begin
      Set_Handler (Event, Clock + In_Time, Handler);
   end Set_Handler;

   procedure Cancel_Handler (Event : in out Timing_Event; Cancelled : out Boolean) is
      Handler : Timing_Event_Handler;
   begin
      Agenda.Set (Event'Unchecked_Access, Time_First, Handler);
      Cancelled := Handler /= null;
   end Cancel_Handler;

   overriding procedure Finalize (Event : in out Timing_Event) is
   begin
      Set_Handler (Event, Time_First, null);
   end Finalize;

   function Current_Handler (Event : Timing_Event) return Timing_Event_Handler is (Event.Handler);
   function Time_Of_Event (Event : Timing_Event) return Time is (Event.Due);

end Ada.Real_Time.Timing_Events;
