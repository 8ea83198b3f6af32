package body Ada.Synchronous_Task_Control is

   protected body Flag is
      procedure Set (Value : Boolean) is
      begin
         State := Value;
      end Set;

      function Is_Set return Boolean is (State);

      entry Suspend when True is
      begin
         if Wait'Count > 0 then
            raise Program_Error with "another task is suspended on this object";
         end if;
         requeue Wait with abort;
      end Suspend;

      entry Wait when State is
      begin
         State := False;
      end Wait;
   end Flag;

   procedure Set_True (S : in out Suspension_Object) is
   begin
      S.Own.Set (True);
   end Set_True;

   procedure Set_False (S : in out Suspension_Object) is
   begin
      S.Own.Set (False);
   end Set_False;

   function Current_State (S : Suspension_Object) return Boolean is (S.Own.Is_Set);

   procedure Suspend_Until_True (S : in out Suspension_Object) is
   begin
      S.Own.Suspend;
   end Suspend_Until_True;

end Ada.Synchronous_Task_Control;
