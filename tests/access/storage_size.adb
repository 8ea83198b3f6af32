-- OUTPUT: full after 3
-- OUTPUT:  7
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
procedure Storage_Size is
   type Pointer is access Integer with Storage_Size => 12;
   procedure Free is new Ada.Unchecked_Deallocation (Integer, Pointer);
   P     : Pointer;
   Count : Natural := 0;
begin
   while Count < 9 loop
      P := new Integer'(Count);
      Count := Count + 1;
   end loop;
exception
   when Storage_Error =>
      Put_Line ("full after" & Count'Image);
      Free (P);
      P := new Integer'(7);
      Put_Line (P.all'Image);
end Storage_Size;
