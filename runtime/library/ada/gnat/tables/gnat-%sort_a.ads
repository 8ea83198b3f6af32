#forms Heap_ Bubble_
--  Sorts the items numbered 1 to N, using number 0 as a spare.

package GNAT.%Sort_A with Preelaborate is

   type Move_Procedure is access procedure (From : Natural; To : Natural);
   type Lt_Function is access function (Op1, Op2 : Natural) return Boolean;

   procedure Sort (N : Natural; Move : Move_Procedure; Lt : Lt_Function);

end GNAT.%Sort_A;
