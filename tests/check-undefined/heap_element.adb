--  The state of an element goes with a copy of its record to the heap.
-- FLAGS: --check-undefined --allow all
-- OUTPUT:  7
-- STDERR: heap_element.adb:20:29: error: read of undefined value `Copy.Items (2)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Heap_Element is
   type Pair is array (1 .. 2) of Integer;
   type Box is record
      Items : Pair;
   end record;
   type Link is access Box;
   Local : Box;
   Copy  : Link;
begin
   Local.Items (1) := 7;
   Copy := new Box'(Local);
   Put_Line (Integer'Image (Copy.Items (1)));
   --  No handler may catch this.
   Put_Line (Integer'Image (Copy.Items (2)));
exception
   when others => Put_Line ("caught");
end Heap_Element;
