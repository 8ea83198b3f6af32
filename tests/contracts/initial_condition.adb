-- OUTPUT: made
-- OUTPUT: made
-- OUTPUT: refused
-- OUTPUT: refused
-- OUTPUT: refused
pragma Assertion_Policy (Check);
with Ada.Assertions;
with Ada.Text_IO; use Ada.Text_IO;

procedure Initial_Condition is
   Start : Integer := 0;

   package Stacks is
      type Stack is tagged private with Default_Initial_Condition => Is_Empty (Stack);
      function Is_Empty (S : Stack) return Boolean;
      type Plain is private with Default_Initial_Condition => null;
   private
      type Stack is tagged record
         Top : Integer := Start;
      end record;
      type Plain is new Integer;
      function Is_Empty (S : Stack) return Boolean is (S.Top = 0);
   end Stacks;

   package Children is
      type Never is new Stacks.Stack with null record;
      overriding function Is_Empty (S : Never) return Boolean is (False);
   end Children;

   generic
      type T is private;
   procedure Try;
   procedure Try is
   begin
      declare
         Object : T with Unreferenced;
      begin
         Put_Line ("made");
      end;
   exception
      when Ada.Assertions.Assertion_Error => Put_Line ("refused");
   end Try;

   type Pair is array (1 .. 2) of Stacks.Stack;
   procedure Try_Stack is new Try (Stacks.Stack);
   procedure Try_Pair is new Try (Pair);
   procedure Try_Never is new Try (Children.Never);
begin
   Try_Stack;
   Try_Pair;
   Try_Never;
   Start := 1;
   Try_Stack;
   Try_Pair;
end Initial_Condition;
