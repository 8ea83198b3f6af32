--  RM 13.11.4.

package System.Storage_Pools.Subpools with Preelaborate is

   type Root_Storage_Pool_With_Subpools is abstract new Root_Storage_Pool with private
     with Preelaborable_Initialization;

   type Root_Subpool is abstract tagged limited private with Preelaborable_Initialization;

   type Subpool_Handle is access all Root_Subpool'Class;
   for Subpool_Handle'Storage_Size use 0;

   function Create_Subpool (Pool : in out Root_Storage_Pool_With_Subpools)
     return not null Subpool_Handle is abstract;

   function Pool_of_Subpool (Subpool : not null Subpool_Handle)
     return access Root_Storage_Pool_With_Subpools'Class;

   procedure Set_Pool_of_Subpool
     (Subpool : not null Subpool_Handle; To : in out Root_Storage_Pool_With_Subpools'Class);

   procedure Allocate_From_Subpool
     (Pool                     : in out Root_Storage_Pool_With_Subpools;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count;
      Subpool                  : not null Subpool_Handle) is abstract;

   procedure Deallocate_Subpool
     (Pool : in out Root_Storage_Pool_With_Subpools; Subpool : in out Subpool_Handle) is abstract;

   function Default_Subpool_for_Pool (Pool : in out Root_Storage_Pool_With_Subpools)
     return not null Subpool_Handle;

   overriding procedure Allocate
     (Pool                     : in out Root_Storage_Pool_With_Subpools;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count);

   overriding procedure Deallocate
     (Pool                     : in out Root_Storage_Pool_With_Subpools;
      Storage_Address          : Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count) is null;

   overriding function Storage_Size (Pool : Root_Storage_Pool_With_Subpools)
     return Storage_Elements.Storage_Count is (Storage_Elements.Storage_Count'Last);

private
   type Pool_Access is access all Root_Storage_Pool_With_Subpools'Class;

   type Root_Subpool is abstract tagged limited record
      Pool : Pool_Access;
      Next : Subpool_Handle;
   end record;

   --  Deallocates the subpools that are left when the pool goes, whatever its own Finalize does.
   type Subpool_List is new Ada.Finalization.Limited_Controlled with record
      First : Subpool_Handle;
   end record;

   overriding procedure Finalize (List : in out Subpool_List);

   type Root_Storage_Pool_With_Subpools is abstract new Root_Storage_Pool with record
      Subpools : Subpool_List;
   end record;

   --  The subpool that an allocator uses, given the one that it names, if any.
   function Chosen (Pool : in out Root_Storage_Pool_With_Subpools'Class; Named : Subpool_Handle)
     return Subpool_Handle;

   --  Ada.Unchecked_Deallocate_Subpool.
   procedure Release (Subpool : in out Subpool_Handle)
     with Export, Convention => Ada, External_Name => "adac_release_subpool";
end System.Storage_Pools.Subpools;
