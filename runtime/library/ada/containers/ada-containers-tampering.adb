package body Ada.Containers.Tampering is
   use type System.Counters.Counter;

   overriding procedure Adjust (Object : in out Guard) is
   begin
      if Object.Weight /= 0 then
         System.Counters.Add (Object.Target, Object.Weight);
      end if;
   end Adjust;

   overriding procedure Finalize (Object : in out Guard) is
   begin
      if Object.Weight /= 0 then
         System.Counters.Add (Object.Target, -Object.Weight);
         Object.Weight := 0;
      end if;
   end Finalize;

   procedure Hold (Object : in out Guard; Target : System.Address; Weight : Lock) is
   begin
      Object.Target := Target;
      Object.Weight := Weight;
      System.Counters.Add (Target, Weight);
   end Hold;

   function Cursors_Held (State : Lock) return Boolean is (State /= 0);
   function Elements_Held (State : Lock) return Boolean is (State >= References);

   procedure Check_Cursors (State : Lock) is
   begin
      if State /= 0 then
         raise Program_Error with "the container changes during an iteration or a reference";
      end if;
   end Check_Cursors;

   procedure Check_Elements (State : Lock) is
   begin
      if State >= Elements then
         raise Program_Error with "an element is replaced while one is in use";
      end if;
   end Check_Elements;

   procedure Check_Capacity (Needed, Capacity : Count_Type) is
   begin
      if Needed > Capacity then
         raise Capacity_Error with "the container's capacity is only" & Count_Type'Image (Capacity);
      end if;
   end Check_Capacity;

   procedure Fail_No_Element is
   begin
      raise Constraint_Error with "the cursor has no element";
   end Fail_No_Element;

   procedure Fail_Wrong_Container is
   begin
      raise Program_Error with "the cursor belongs to another container";
   end Fail_Wrong_Container;

   procedure Fail_Empty is
   begin
      raise Constraint_Error with "the container is empty";
   end Fail_Empty;

end Ada.Containers.Tampering;
