package body System.Atomic_Operations.Test_And_Set is

   function Set (Item : Address; Value : Test_And_Set_Flag) return Test_And_Set_Flag
     with Import, Convention => Intrinsic, External_Name => "__sync_lock_test_and_set_1";
   procedure Clear (Item : Address)
     with Import, Convention => Intrinsic, External_Name => "__sync_lock_release_1";

   function Atomic_Test_And_Set (Item : aliased in out Test_And_Set_Flag) return Boolean is
     (Set (Item'Address, 1) /= 0);

   procedure Atomic_Clear (Item : aliased in out Test_And_Set_Flag) is
   begin
      Clear (Item'Address);
   end Atomic_Clear;

end System.Atomic_Operations.Test_And_Set;
