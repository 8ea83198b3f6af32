package body GNAT.Bounded_Buffers is

   protected body Bounded_Buffer is
      entry Insert (Item : Element) when Count < Capacity is
      begin
         Values (1 + (Front + Count) mod Capacity) := Item;
         Count := Count + 1;
      end Insert;

      entry Remove (Item : out Element) when Count > 0 is
      begin
         Item := Values (1 + Front);
         Front := (Front + 1) mod Capacity;
         Count := Count - 1;
      end Remove;

      function Empty return Boolean is (Count = 0);
      function Full return Boolean is (Count = Capacity);
      function Extent return Natural is (Count);
   end Bounded_Buffer;

end GNAT.Bounded_Buffers;
