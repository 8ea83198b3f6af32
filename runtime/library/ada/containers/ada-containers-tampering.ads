--  What all containers share: tampering checks (RM A.18.2(90-97)) and their other failures.

with Ada.Finalization;
with System.Counters;

private package Ada.Containers.Tampering with Pure is

   --  The sum of the weights of the guards on one container.
   subtype Lock is System.Counters.Counter;

   Cursors  : constant := 1;
   Elements : constant := 2**42;

   --  The reference in M.Replace (K, M (K) + 1) lasts until the call is over. Programs written for
   --  GNAT count on that call even where the elements are indefinite, so Check_Elements allows it.
   References : constant := 2**21;

   --  While it exists, a guard prohibits tampering with cursors, or with elements too.
   type Guard is new Finalization.Controlled with record
      Target : System.Address;
      Weight : Lock := 0;
   end record;

   overriding procedure Adjust (Object : in out Guard);
   overriding procedure Finalize (Object : in out Guard);

   --  Target is the address of a Lock, which may be part of a constant.
   procedure Hold (Object : in out Guard; Target : System.Address; Weight : Lock);

   function Cursors_Held (State : Lock) return Boolean;
   function Elements_Held (State : Lock) return Boolean;
   procedure Check_Cursors (State : Lock);
   procedure Check_Elements (State : Lock);
   procedure Check_Capacity (Needed, Capacity : Count_Type);

   procedure Fail_No_Element with No_Return;
   procedure Fail_Wrong_Container with No_Return;
   procedure Fail_Empty with No_Return;

end Ada.Containers.Tampering;
