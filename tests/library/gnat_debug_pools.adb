-- OUTPUT:  4 8
-- OUTPUT: freed twice
with Ada.Text_IO, Ada.Unchecked_Deallocation;
with GNAT.Debug_Pools; use GNAT.Debug_Pools;
procedure GNAT_Debug_Pools is
   Pool : Debug_Pool;
   type Cell is access Integer with Storage_Pool => Pool;
   procedure Free is new Ada.Unchecked_Deallocation (Integer, Cell);
   Kept, First : Cell := new Integer;
   Copy        : Cell := First;
begin
   Free (First);
   Ada.Text_IO.Put_Line (Current_Water_Mark (Pool)'Image & High_Water_Mark (Pool)'Image);
   Free (Copy);
exception
   when Freeing_Deallocated_Storage => Ada.Text_IO.Put_Line ("freed twice");
end GNAT_Debug_Pools;
