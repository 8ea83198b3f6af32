--  Suspension objects (RM D.10).

package Ada.Synchronous_Task_Control is
   pragma Preelaborate;

   type Suspension_Object is limited private;

   procedure Set_True (S : in out Suspension_Object);
   procedure Set_False (S : in out Suspension_Object);
   function Current_State (S : Suspension_Object) return Boolean;
   procedure Suspend_Until_True (S : in out Suspension_Object);

private

   protected type Flag is
      procedure Set (Value : Boolean);
      function Is_Set return Boolean;
      entry Suspend;
   private
      entry Wait;
      State : Boolean := False;
   end Flag;

   type Suspension_Object is limited record
      Own : Flag;
   end record;

end Ada.Synchronous_Task_Control;
