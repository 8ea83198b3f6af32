--  Barriers that release a number of tasks together (RM D.10.1).

package Ada.Synchronous_Barriers is
   pragma Preelaborate;

   subtype Barrier_Limit is Positive range 1 .. Positive'Last;

   type Synchronous_Barrier (Release_Threshold : Barrier_Limit) is limited private;

   procedure Wait_For_Release (The_Barrier : in out Synchronous_Barrier; Notified : out Boolean);

private

   protected type Gate (Threshold : Barrier_Limit) is
      entry Pass (Is_Last : out Boolean);
   private
      Is_Open : Boolean := False;
   end Gate;

   type Synchronous_Barrier (Release_Threshold : Barrier_Limit) is limited record
      Own : Gate (Release_Threshold);
   end record;

end Ada.Synchronous_Barriers;
