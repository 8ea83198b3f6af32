-- A local object can be returned just when what its access discriminant designates lasts.
-- OUTPUT:  1 1 1
-- OUTPUT: refused
with Ada.Text_IO; use Ada.Text_IO;
procedure Returned_Copies is
   type Root is tagged null record;
   type Holder (Item : access Integer) is new Root with null record;
   Outer : aliased Integer := 1;

   function Constrained (Item : access Integer) return Root'Class is
      Local : Holder (Item);
   begin
      return Local;
   end Constrained;

   function Relayed (Item : aliased in out Integer) return Root'Class is
      Local : constant Root'Class := Constrained (Item'Access);
   begin
      return Local;
   end Relayed;

   function Built return Holder is
      Local : constant Holder := Holder'(Item => Outer'Access);
   begin
      return Local;
   end Built;

   function Dangling return Root'Class is
      Inner : aliased Integer := 2;
      Local : constant Root'Class := Relayed (Inner);
   begin
      return Local;
   end Dangling;
begin
   Put_Line (Holder (Constrained (Outer'Access)).Item.all'Image
             & Holder (Relayed (Outer)).Item.all'Image & Built.Item.all'Image);
   Put_Line (Holder (Dangling).Item.all'Image);
exception
   when Program_Error => Put_Line ("refused");
end Returned_Copies;
