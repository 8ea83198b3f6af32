package body System.Atomic_Operations.Exchange is

   function Atomic_Compare_And_Exchange
     (Item    : aliased in out Atomic_Type;
      Prior   : aliased in out Atomic_Type;
      Desired : Atomic_Type) return Boolean
   is
      Copy : aliased constant Atomic_Type := Desired;
   begin
      return Replace (Item'Address, Prior'Address, Copy'Address, Item'Size);
   end Atomic_Compare_And_Exchange;

   function Atomic_Exchange
     (Item : aliased in out Atomic_Type; Value : Atomic_Type) return Atomic_Type
   is
      Prior : aliased Atomic_Type := Value;
   begin
      while not Atomic_Compare_And_Exchange (Item, Prior, Value) loop
         null;
      end loop;
      return Prior;
   end Atomic_Exchange;

end System.Atomic_Operations.Exchange;
