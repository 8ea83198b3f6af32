-- A formal package is its actual: the same types, the same state, and the same inner generics.
-- OUTPUT:  2 'b'
-- OUTPUT:  12
with Ada.Text_IO; use Ada.Text_IO;
procedure Formal_Packages is
   generic
      type Item is (<>);
   package Cells is
      Last : Item;
      procedure Store (Value : Item);
      generic
         Offset : Integer;
      function Count return Integer;
   end Cells;

   generic
      with package Cell is new Cells (<>);
   procedure Store_Next;

   package body Cells is
      Stores : Natural := 0;
      procedure Store (Value : Item) is
      begin
         Last := Value;
         Stores := Stores + 1;
      end Store;
      function Count return Integer is (Stores + Offset);
   end Cells;

   procedure Store_Next is
      function Count is new Cell.Count (0);
   begin
      Cell.Store (Cell.Item'Succ (Cell.Last));
      Put_Line (Count'Image & ' ' & Cell.Item'Image (Cell.Last));
   end Store_Next;

   package Letters is new Cells (Character);
   procedure Next_Letter is new Store_Next (Letters);
   function Count is new Letters.Count (10);
begin
   Letters.Store ('a');
   Next_Letter;
   Put_Line (Count'Image);
end Formal_Packages;
