#forms Heap_ Bubble_
--  Sorts the items numbered 1 to N, which only the caller can see.

package GNAT.%Sort with Pure is

   type Xchg_Procedure is access procedure (Op1, Op2 : Natural);
   type Lt_Function is access function (Op1, Op2 : Natural) return Boolean;

   procedure Sort (N : Natural; Xchg : Xchg_Procedure; Lt : Lt_Function);

end GNAT.%Sort;
