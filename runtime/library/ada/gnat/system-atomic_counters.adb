package body System.Atomic_Counters is

   function Add (Item : Address; Amount : Atomic_Unsigned) return Atomic_Unsigned
     with Import, Convention => Intrinsic, External_Name => "__sync_add_and_fetch_4";

   procedure Increment (Item : aliased in out Atomic_Unsigned) is
      Ignored : constant Atomic_Unsigned := Add (Item'Address, 1);
   begin
      null;
   end Increment;

   function Decrement (Item : aliased in out Atomic_Unsigned) return Boolean is
     (Add (Item'Address, Atomic_Unsigned'Last) = 0);

   procedure Decrement (Item : aliased in out Atomic_Unsigned) is
      Ignored : constant Boolean := Decrement (Item);
   begin
      null;
   end Decrement;

   procedure Initialize (Item : out Atomic_Counter) is
   begin
      Item.Value := 1;
   end Initialize;

   procedure Increment (Item : in out Atomic_Counter) is
   begin
      Increment (Item.Value);
   end Increment;

   function Decrement (Item : in out Atomic_Counter) return Boolean is (Decrement (Item.Value));
   function Is_One (Item : Atomic_Counter) return Boolean is (Item.Value = 1);

end System.Atomic_Counters;
