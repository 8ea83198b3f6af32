-- OUTPUT: !.!!.. 18446744073709551613 4294967293!
-- OUTPUT:  0
function Anywhere (N : Integer) return Positive is
   Result : constant Positive := N;
   procedure Inner is
      pragma Suppress_All;
   begin
      null;
   end Inner;
begin
   return Result;
end Anywhere;

with Ada.Text_IO; use Ada.Text_IO;
with Anywhere;
with Interfaces;  use Interfaces;
procedure Suppressed_Checks is
   Zero  : Integer := 0 with Volatile;
   Minus : Integer := -3 with Volatile;

   procedure Try (Test : Positive) is
      pragma Suppress (All_Checks);
   begin
      case Test is
         when 1 =>
            declare
               pragma Unsuppress (Range_Check);
               Count : Positive := Zero;
            begin
               null;
            end;
         when 2 =>
            declare
               Count : Positive := Zero;
               pragma Unsuppress (Range_Check);
            begin
               null;
            end;
         when 3 =>
            declare
               pragma Unsuppress (All_Checks);
               Count : Positive := Zero;
               pragma Suppress (Range_Check);
            begin
               null;
            end;
         when 4 =>
            declare
               package Strict is
                  pragma Unsuppress (Range_Check);
               end Strict;
               package body Strict is
                  Count : Positive := Zero;
               end Strict;
            begin
               null;
            end;
         when 5 =>
            declare
               package Strict is
                  pragma Unsuppress (Range_Check);
               end Strict;
               Count : Positive := Zero;
            begin
               null;
            end;
         when others =>
            null;
      end case;
      Put ('.');
   exception
      when Constraint_Error => Put ('!');
   end Try;

   procedure Wrap is
      pragma Suppress (Overflow_Check);
      Wide : constant Unsigned_64 := Unsigned_64 (Minus);
   begin
      Put (Wide'Image & Unsigned_32 (Minus)'Image);
      Put (Unsigned_8 (Minus)'Image);
   exception
      when Constraint_Error => Put_Line ("!");
   end Wrap;
begin
   for Test in 1 .. 6 loop
      Try (Test);
   end loop;
   Wrap;
   Put_Line (Anywhere (Zero)'Image);
end Suppressed_Checks;
