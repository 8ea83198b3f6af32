-- OUTPUT: FALSE 40000 40000 7 FALSE TRUE
with Ada.Text_IO; use Ada.Text_IO;
with System.Atomic_Operations.Exchange;
with System.Atomic_Operations.Integer_Arithmetic;
with System.Atomic_Operations.Test_And_Set; use System.Atomic_Operations.Test_And_Set;
procedure Atomic_Operations is
   type Count is range 0 .. 1_000_000 with Atomic, Size => 32;
   package Sums is new System.Atomic_Operations.Integer_Arithmetic (Count);
   package Swaps is new System.Atomic_Operations.Exchange (Count);

   Total, Guess : aliased Count := 0;
   Flag         : aliased Test_And_Set_Flag;
begin
   declare
      task type Adder;
      task body Adder is
      begin
         for I in 1 .. 10_000 loop
            Sums.Atomic_Add (Total, 1);
         end loop;
      end Adder;
      Adders : array (1 .. 4) of Adder;
   begin
      null;
   end;
   Put (Swaps.Atomic_Compare_And_Exchange (Total, Guess, 5)'Image);
   Put (Guess'Image & Swaps.Atomic_Exchange (Total, 7)'Image);
   Put (Total'Image & " " & Atomic_Test_And_Set (Flag)'Image);
   Put_Line (" " & Atomic_Test_And_Set (Flag)'Image);
end Atomic_Operations;
