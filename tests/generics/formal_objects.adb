-- An `in` object is a copy made at the instantiation; an `in out` object is the actual itself,
-- with the actual's constraints. A default can name an earlier formal.
-- OUTPUT:  3 6 8
-- OUTPUT: out of range
with Ada.Text_IO; use Ada.Text_IO;
procedure Formal_Objects is
   generic
      Step  : Integer;
      Total : in out Integer;
      Twice : Integer := 2 * Step;
   procedure Advance;

   procedure Advance is
   begin
      Total := Total + Step;
      Put_Line (Step'Image & Twice'Image & Total'Image);
   end Advance;

   Step  : Integer := 3;
   Digit : Integer range 0 .. 9 := 5;
   procedure Go is new Advance (Step, Total => Digit);
begin
   Step := 100;
   Go;
   Go;
exception
   when Constraint_Error => Put_Line ("out of range");
end Formal_Objects;
