-- OUTPUT: allocate 4 4
-- OUTPUT:  5 256
-- OUTPUT: deallocate 4
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
with System.Storage_Elements; use System.Storage_Elements;
with System.Storage_Pools;
procedure Pools is
   package Arenas is
      type Arena is new System.Storage_Pools.Root_Storage_Pool with record
         Room : Storage_Array (0 .. 255);
         Used : Storage_Count := 0;
      end record;
      procedure Allocate (Pool : in out Arena; Address : out System.Address; Size, Alignment : Storage_Count);
      procedure Deallocate (Pool : in out Arena; Address : System.Address; Size, Alignment : Storage_Count);
      function Storage_Size (Pool : Arena) return Storage_Count is (Pool.Room'Length);
   end Arenas;

   package body Arenas is
      procedure Allocate (Pool : in out Arena; Address : out System.Address; Size, Alignment : Storage_Count) is
      begin
         Put_Line ("allocate" & Size'Image & Alignment'Image);
         Address := Pool.Room (Pool.Used)'Address;
         Pool.Used := Pool.Used + Size;
      end Allocate;
      procedure Deallocate (Pool : in out Arena; Address : System.Address; Size, Alignment : Storage_Count) is
      begin
         Put_Line ("deallocate" & Size'Image);
      end Deallocate;
   end Arenas;

   Pool : Arenas.Arena;
   type Pointer is access Integer with Storage_Pool => Pool;
   procedure Free is new Ada.Unchecked_Deallocation (Integer, Pointer);
   P : Pointer := new Integer'(5);
begin
   Put_Line (P.all'Image & Pointer'Storage_Size'Image);
   Free (P);
end Pools;
