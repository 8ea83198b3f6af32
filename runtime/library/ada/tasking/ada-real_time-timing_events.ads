--  RM D.15.

private with Ada.Finalization;

package Ada.Real_Time.Timing_Events is

   type Timing_Event is tagged limited private;
   type Timing_Event_Handler is access protected procedure (Event : in out Timing_Event);

   procedure Set_Handler
     (Event : in out Timing_Event; At_Time : Time; Handler : Timing_Event_Handler);
   procedure Set_Handler
     (Event : in out Timing_Event; In_Time : Time_Span; Handler : Timing_Event_Handler);
   function Current_Handler (Event : Timing_Event) return Timing_Event_Handler;
   procedure Cancel_Handler (Event : in out Timing_Event; Cancelled : out Boolean);
   function Time_Of_Event (Event : Timing_Event) return Time;

private
   type Event_Access is access all Timing_Event;

   type Timing_Event is new Finalization.Limited_Controlled with record
      Handler : Timing_Event_Handler;
      Due     : Time := Time_First;
      Next    : aliased Event_Access;
   end record;

   overriding procedure Finalize (Event : in out Timing_Event);
end Ada.Real_Time.Timing_Events;
