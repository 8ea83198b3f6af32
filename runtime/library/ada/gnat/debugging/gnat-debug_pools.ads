--  A pool that counts what it holds, and refuses to free what it does not. It keeps no tracebacks.

with System.Storage_Elements; use System.Storage_Elements;
with System.Storage_Pools;

package GNAT.Debug_Pools is

   type Debug_Pool is new System.Storage_Pools.Root_Storage_Pool with private;

   subtype SSC is Storage_Count;

   Default_Max_Freed         : constant SSC := 50_000_000;
   Default_Min_Freed         : constant SSC := 0;
   Default_Stack_Trace_Depth : constant Natural := 20;
   Default_Reset_Content     : constant Boolean := False;
   Default_Raise_Exceptions  : constant Boolean := True;
   Default_Advanced_Scanning : constant Boolean := False;
   Default_Errors_To_Stdout  : constant Boolean := True;
   Default_Low_Level_Traces  : constant Boolean := False;

   --  Freed blocks are kept, up to the maximum, so that a second use is recognised. They may be
   --  filled with 16#DEAD_BEEF#. A misuse is printed if it raises no exception.
   procedure Configure
     (Pool                           : in out Debug_Pool;
      Stack_Trace_Depth              : Natural := Default_Stack_Trace_Depth;
      Maximum_Logically_Freed_Memory : SSC := Default_Max_Freed;
      Minimum_To_Free                : SSC := Default_Min_Freed;
      Reset_Content_On_Free          : Boolean := Default_Reset_Content;
      Raise_Exceptions               : Boolean := Default_Raise_Exceptions;
      Advanced_Scanning              : Boolean := Default_Advanced_Scanning;
      Errors_To_Stdout               : Boolean := Default_Errors_To_Stdout;
      Low_Level_Traces               : Boolean := Default_Low_Level_Traces);

   Accessing_Not_Allocated_Storage, Accessing_Deallocated_Storage : exception;
   Freeing_Not_Allocated_Storage, Freeing_Deallocated_Storage     : exception;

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

   --  Checks that the block is in use. Unlike GNAT, adac does not call it at each dereference.
   procedure Dereference
     (Pool                     : in out Debug_Pool;
      Storage_Address          : System.Address;
      Size_In_Storage_Elements : Storage_Count;
      Alignment                : Storage_Count);

   type Byte_Count is mod 2**Long_Long_Integer'Size;

   function Current_Water_Mark (Pool : Debug_Pool) return Byte_Count;
   function High_Water_Mark (Pool : Debug_Pool) return Byte_Count;

   --  Of a block that is in use, in any of these pools.
   procedure Get_Size
     (Storage_Address          : System.Address;
      Size_In_Storage_Elements : out Storage_Count;
      Valid                    : out Boolean);

   --  Says on standard output whether the block is in use.
   procedure Print_Pool (A : System.Address);

   --  Prints the totals, and with Display_Leaks each block that is in use.
   generic
      with procedure Put_Line (S : String) is <>;
      with procedure Put (S : String) is <>;
   procedure Print_Info
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False);

   procedure Print_Info_Stdout
     (Pool : Debug_Pool; Cumulate, Display_Slots, Display_Leaks : Boolean := False);

   type Report_Type is
     (All_Reports, Memory_Usage, Allocations_Count, Sort_Total_Allocs, Marked_Blocks);

   --  Prints the bytes and blocks, and for the first two reports the Size largest that are in use.
   generic
      with procedure Put_Line (S : String) is <>;
      with procedure Put (S : String) is <>;
   procedure Dump (Pool : Debug_Pool; Size : Positive; Report : Report_Type := All_Reports);

   procedure Dump_Stdout (Pool : Debug_Pool; Size : Positive; Report : Report_Type := All_Reports);

   --  Dump lists only the blocks that are allocated after this.
   procedure Reset;

   --  Says that blocks from elsewhere may be freed through these pools, which then ignore them.
   procedure System_Memory_Debug_Pool (Has_Unhandled_Memory : Boolean := True);

private
   type Tally is record
      Bytes, Blocks : Byte_Count := 0;
   end record;

   type Debug_Pool is new System.Storage_Pools.Root_Storage_Pool with record
      Allocated, Freed  : Tally;
      Released, Highest : Byte_Count := 0;

      --  The queue of the blocks that are freed and not yet released.
      Oldest, Newest : System.Address := System.Null_Address;

      Most_Kept     : SSC := Default_Max_Freed;
      Least_Release : SSC := Default_Min_Freed;
      Fills         : Boolean := Default_Reset_Content;
      Raises        : Boolean := Default_Raise_Exceptions;
      Uses_Stdout   : Boolean := Default_Errors_To_Stdout;
      Traces        : Boolean := Default_Low_Level_Traces;
   end record;
end GNAT.Debug_Pools;
