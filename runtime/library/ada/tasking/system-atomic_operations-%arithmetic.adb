#forms Integer_ Modular_
package body System.Atomic_Operations.%Arithmetic is

   --  Returns the value that it replaces.
   function Change
     (Item : aliased in out Atomic_Type; Value : Atomic_Type; Adds : Boolean) return Atomic_Type
   is
      Prior   : aliased Atomic_Type := Item;
      Desired : aliased Atomic_Type;
   begin
      loop
         Desired := (if Adds then Prior + Value else Prior - Value);
         exit when Replace (Item'Address, Prior'Address, Desired'Address, Item'Size);
      end loop;
      return Prior;
   end Change;

   function Atomic_Fetch_And_Add
     (Item : aliased in out Atomic_Type; Value : Atomic_Type) return Atomic_Type
   is (Change (Item, Value, Adds => True));

   function Atomic_Fetch_And_Subtract
     (Item : aliased in out Atomic_Type; Value : Atomic_Type) return Atomic_Type
   is (Change (Item, Value, Adds => False));

   procedure Atomic_Add (Item : aliased in out Atomic_Type; Value : Atomic_Type) is
      Ignored : constant Atomic_Type := Atomic_Fetch_And_Add (Item, Value);
   begin
      null;
   end Atomic_Add;

   procedure Atomic_Subtract (Item : aliased in out Atomic_Type; Value : Atomic_Type) is
      Ignored : constant Atomic_Type := Atomic_Fetch_And_Subtract (Item, Value);
   begin
      null;
   end Atomic_Subtract;

end System.Atomic_Operations.%Arithmetic;
