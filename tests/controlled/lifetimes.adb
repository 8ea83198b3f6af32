-- OUTPUT: live 5
-- OUTPUT: finalize c
-- OUTPUT: finalize b
-- OUTPUT: finalize a
-- OUTPUT: finalize d
-- OUTPUT: live 0
-- OUTPUT: live 0
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
procedure Lifetimes is
   Live : Integer := 0;
   package Counters is
      type Counter is new Ada.Finalization.Controlled with record
         Name : Character := '-';
      end record;
      procedure Initialize (X : in out Counter);
      procedure Adjust (X : in out Counter);
      procedure Finalize (X : in out Counter);
   end Counters;

   package body Counters is
      procedure Initialize (X : in out Counter) is
      begin
         Live := Live + 1;
      end Initialize;
      procedure Adjust (X : in out Counter) renames Initialize;
      procedure Finalize (X : in out Counter) is
      begin
         Live := Live - 1;
         if X.Name /= '-' then
            Put_Line ("finalize " & X.Name);
         end if;
      end Finalize;
   end Counters;
   use Counters;

   function Fail return Integer is (raise Program_Error);
   function Make return Counter is
      Local : Counter;
   begin
      return Local;
   end Make;

   type Pair is array (1 .. 2) of Counter;
   type Fragile is record
      First : Counter;
      Count : Integer := Fail;
   end record;
begin
   declare
      type Pointer is access Counter'Class;
      procedure Free is new Ada.Unchecked_Deallocation (Counter'Class, Pointer);
      A    : Counter := Make;
      B    : Pair := (Make, A);
      C, D : Pointer := new Counter;
   begin
      B (1) := Make;
      B := (others => A);
      Put_Line ("live" & Live'Image);
      A.Name := 'a';
      B (1).Name := 'b';
      C.Name := 'c';
      D.Name := 'd';
      Free (C);
      raise Constraint_Error;
   end;
exception
   when Constraint_Error =>
      Put_Line ("live" & Live'Image);
      begin
         declare
            F : Fragile;
         begin
            null;
         end;
      exception
         when Program_Error => Put_Line ("live" & Live'Image);
      end;
end Lifetimes;
