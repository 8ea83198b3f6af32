-- OUTPUT: kept 1
-- OUTPUT: broken by an inherited call
-- OUTPUT: broken through a view
pragma Assertion_Policy (Check);
with Ada.Assertions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Invariant_Conversions is
   package Cells is
      type Cell is tagged record
         Value : Integer := 0;
      end record;
      procedure Set (C : in out Cell; To : Integer);
   end Cells;
   package Positives is
      type Cell is new Cells.Cell with private with Type_Invariant => Cell.Value >= 0;
   private
      type Cell is new Cells.Cell with null record;
   end Positives;
   package body Cells is
      procedure Set (C : in out Cell; To : Integer) is
      begin
         C.Value := To;
      end Set;
   end Cells;
   C : Positives.Cell;
begin
   C.Set (1);
   Put_Line ("kept" & C.Value'Image);
   begin
      C.Set (-1);
   exception
      when Ada.Assertions.Assertion_Error => Put_Line ("broken by an inherited call");
   end;
   Cells.Cell (C) := (Value => -2);
exception
   when Ada.Assertions.Assertion_Error => Put_Line ("broken through a view");
end Invariant_Conversions;
