package body System.Storage_Pools is

   overriding procedure Allocate
     (Pool                     : in out Heap_Pool;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count)
   is
      function New_Block (Size, Alignment : Storage_Elements.Storage_Count) return Address
        with Import, Convention => C, External_Name => "adac_allocate";
   begin
      Storage_Address := New_Block (Size_In_Storage_Elements, Alignment);
   end Allocate;

   overriding procedure Deallocate
     (Pool                     : in out Heap_Pool;
      Storage_Address          : Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count)
   is
      procedure Free (Block : Address) with Import, Convention => C, External_Name => "adac_free";
   begin
      Free (Storage_Address);
   end Deallocate;

end System.Storage_Pools;
