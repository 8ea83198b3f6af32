package body Ada.Synchronous_Barriers is

   protected body Gate is
      entry Pass (Is_Last : out Boolean) when Is_Open or Pass'Count >= Threshold is
      begin
         Is_Open := Pass'Count > 0;
         Is_Last := not Is_Open;
      end Pass;
   end Gate;

   procedure Wait_For_Release (The_Barrier : in out Synchronous_Barrier; Notified : out Boolean) is
   begin
      The_Barrier.Own.Pass (Notified);
   end Wait_For_Release;

end Ada.Synchronous_Barriers;
