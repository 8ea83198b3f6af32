-- Each instance has its own state and exceptions, also through an instance inside a generic.
-- What is static in the instance can be used as such.
-- OUTPUT:  2 1
-- OUTPUT: NESTED.SMALL.INNER.FULL
-- OUTPUT: four
-- OUTPUT: too early
with Ada.Exceptions; use Ada.Exceptions;
with Ada.Text_IO;    use Ada.Text_IO;
procedure Nested is
   generic
      Limit : Natural;
   package Counters is
      Full   : exception;
      Double : constant Natural := 2 * Limit;
      function Next return Natural;
   end Counters;

   generic
      Size : Natural;
   package Wrappers is
      package Inner is new Counters (Size);
   end Wrappers;

   package body Counters is
      Count : Natural := 0;
      function Next return Natural is
      begin
         if Count = Counters.Limit then
            raise Full;
         end if;
         Count := Count + 1;
         return Count;
      end Next;
   end Counters;

   package Small is new Wrappers (2);
   package Large is new Wrappers (9);
   N : Natural := Small.Inner.Next;
begin
   N := Small.Inner.Next;
   Put_Line (N'Image & Large.Inner.Next'Image);
   begin
      N := Small.Inner.Next;
   exception
      when Large.Inner.Full => Put_Line ("wrong instance");
      when E : Small.Inner.Full => Put_Line (Exception_Name (E));
   end;
   case N + 2 is
      when Small.Inner.Double => Put_Line ("four");
      when others => Put_Line ("not four");
   end case;
   declare
      generic
      procedure Late;
      procedure Early is new Late;
      procedure Late is null;
   begin
      Early;
   end;
exception
   when Program_Error => Put_Line ("too early");
end Nested;
