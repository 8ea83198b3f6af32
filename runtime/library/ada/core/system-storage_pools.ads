--  RM 13.11.

with Ada.Finalization;
with System.Storage_Elements;

package System.Storage_Pools with Pure is

   type Root_Storage_Pool is abstract new Ada.Finalization.Limited_Controlled with private
     with Preelaborable_Initialization;

   procedure Allocate
     (Pool                     : in out Root_Storage_Pool;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count) is abstract;

   procedure Deallocate
     (Pool                     : in out Root_Storage_Pool;
      Storage_Address          : Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count) is abstract;

   function Storage_Size (Pool : Root_Storage_Pool) return Storage_Elements.Storage_Count
     is abstract;

private
   type Root_Storage_Pool is abstract new Ada.Finalization.Limited_Controlled with null record;

   type Heap_Pool is new Root_Storage_Pool with null record;

   overriding procedure Allocate
     (Pool                     : in out Heap_Pool;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count);

   overriding procedure Deallocate
     (Pool                     : in out Heap_Pool;
      Storage_Address          : Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count);

   overriding function Storage_Size (Pool : Heap_Pool) return Storage_Elements.Storage_Count is
     (Storage_Elements.Storage_Count'Last);

   --  The Storage_Pool of an access type that is given none.
   Standard_Pool : Heap_Pool;
end System.Storage_Pools;
