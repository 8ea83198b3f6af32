-- OUTPUT: allocate
-- OUTPUT: finalize
-- OUTPUT: deallocate subpool
-- OUTPUT: TRUE
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocate_Subpool;
with System.Storage_Elements; use System.Storage_Elements;
with System.Storage_Pools.Subpools; use System.Storage_Pools.Subpools;
procedure Subpools is
   package Regions is
      type Region is new Root_Subpool with record
         Room : Storage_Array (1 .. 64);
      end record;
      type Pool is new Root_Storage_Pool_With_Subpools with record
         Only : aliased Region;
      end record;
      function Create_Subpool (P : in out Pool) return not null Subpool_Handle;
      procedure Allocate_From_Subpool
        (P               : in out Pool;
         Address         : out System.Address;
         Size, Alignment : Storage_Count;
         Subpool         : not null Subpool_Handle);
      procedure Deallocate_Subpool (P : in out Pool; Subpool : in out Subpool_Handle);

      type Item is new Ada.Finalization.Limited_Controlled with null record;
      procedure Finalize (X : in out Item);
   end Regions;

   package body Regions is
      function Create_Subpool (P : in out Pool) return not null Subpool_Handle is
      begin
         Set_Pool_of_Subpool (P.Only'Unchecked_Access, P);
         return P.Only'Unchecked_Access;
      end Create_Subpool;
      procedure Allocate_From_Subpool
        (P               : in out Pool;
         Address         : out System.Address;
         Size, Alignment : Storage_Count;
         Subpool         : not null Subpool_Handle) is
      begin
         Put_Line ("allocate");
         Address := Region (Subpool.all).Room'Address;
      end Allocate_From_Subpool;
      procedure Deallocate_Subpool (P : in out Pool; Subpool : in out Subpool_Handle) is
      begin
         Put_Line ("deallocate subpool");
      end Deallocate_Subpool;
      procedure Finalize (X : in out Item) is
      begin
         Put_Line ("finalize");
      end Finalize;
   end Regions;

   Pool : Regions.Pool;
   type Pointer is access Regions.Item with Storage_Pool => Pool;
   Handle : Subpool_Handle := Pool.Create_Subpool;
   Object : constant Pointer := new (Handle) Regions.Item;
begin
   Ada.Unchecked_Deallocate_Subpool (Handle);
   Put_Line (Boolean'Image (Handle = null));
end Subpools;
