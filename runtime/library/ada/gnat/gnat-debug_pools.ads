--  A pool that counts what it holds, and refuses to free what it does not.

with System.Storage_Elements; use System.Storage_Elements;
with System.Storage_Pools;
private with Ada.Containers.Ordered_Sets;

package GNAT.Debug_Pools is

   type Debug_Pool is new System.Storage_Pools.Root_Storage_Pool with private;

   Freeing_Not_Allocated_Storage : exception;

   overriding procedure Allocate
     (Pool                     : in out Debug_Pool;
      Storage_Address          : out System.Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count);
   overriding procedure Deallocate
     (Pool                     : in out Debug_Pool;
      Storage_Address          : System.Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count);
   overriding function Storage_Size (Pool : Debug_Pool) return Storage_Count is
     (Storage_Count'Last);

   type Byte_Count is mod 2**Long_Long_Integer'Size;

   function Current_Water_Mark (Pool : Debug_Pool) return Byte_Count;
   function High_Water_Mark (Pool : Debug_Pool) return Byte_Count;

   --  Prints the totals. The pool keeps no tracebacks, so the options add nothing.
   generic
      with procedure Put_Line (S : String) is <>;
      with procedure Put (S : String) is <>;
   procedure Print_Info
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False);

   procedure Print_Info_Stdout
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False);

private
   package Address_Sets is new Ada.Containers.Ordered_Sets (System.Address, System."<", System."=");

   type Debug_Pool is new System.Storage_Pools.Root_Storage_Pool with record
      Live                      : Address_Sets.Set;
      Allocated, Freed, Highest : Byte_Count := 0;
   end record;
end GNAT.Debug_Pools;
