-- OUTPUT: failed at 0
-- OUTPUT:  1
-- OUTPUT: failed at 2
-- OUTPUT: failed at 3
-- OUTPUT:  4FALSE
-- OUTPUT: added
-- OUTPUT: failed at 6
pragma Assertion_Policy (Check);
with Ada.Assertions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Conditions is
   subtype Even is Integer with Dynamic_Predicate => Even mod 2 = 0;
   package Counters is
      type Counter is private with Type_Invariant => Is_Small (Counter);
      function Is_Small (C : Counter) return Boolean;
      procedure Add (C : in out Counter; N : Integer);
   private
      type Counter is record
         Value : Integer := 0;
      end record;
      function Is_Small (C : Counter) return Boolean is (C.Value < 3);
   end Counters;
   package body Counters is
      procedure Add (C : in out Counter; N : Integer) is
      begin
         C.Value := C.Value + N;
      end Add;
   end Counters;
   function Bump (X : in out Integer; By : Integer) return Integer
     with Pre => By > 0, Post => X = X'Old + 1 and then Bump'Result = X
   is
   begin
      X := X + By;
      return X;
   end Bump;
   C : Counters.Counter;
   X : Integer := 0;
   E : Even := 0;
begin
   for Step in 0 .. 6 loop
      begin
         case Step is
            when 0 .. 2 => Put_Line (Bump (X, Step)'Image);
            when 3 .. 4 => E := Step; Put_Line (E'Image & Boolean'Image (E + 1 in Even));
            when others => Counters.Add (C, 2); Put_Line ("added");
         end case;
      exception
         when Ada.Assertions.Assertion_Error => Put_Line ("failed at" & Step'Image);
      end;
   end loop;
end Conditions;
