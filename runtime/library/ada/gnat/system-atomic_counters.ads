--  Reference counts that tasks may share.

package System.Atomic_Counters with Pure is

   --  Starts at one.
   type Atomic_Counter is limited private;

   procedure Initialize (Item : out Atomic_Counter);
   procedure Increment (Item : in out Atomic_Counter);
   function Is_One (Item : Atomic_Counter) return Boolean;

   --  Whether it has reached zero.
   function Decrement (Item : in out Atomic_Counter) return Boolean;

   type Atomic_Unsigned is mod 2**32 with Default_Value => 0, Atomic;

   procedure Increment (Item : aliased in out Atomic_Unsigned);
   procedure Decrement (Item : aliased in out Atomic_Unsigned);
   function Decrement (Item : aliased in out Atomic_Unsigned) return Boolean;

private
   type Atomic_Counter is limited record
      Value : aliased Atomic_Unsigned := 1;
   end record;
end System.Atomic_Counters;
