#forms Heap_ Bubble_
with GNAT.%Sort_G;

package body GNAT.%Sort_A is

   procedure Sort (N : Natural; Move : Move_Procedure; Lt : Lt_Function) is
      package Sorting is new %Sort_G (Move.all, Lt.all);
   begin
      Sorting.Sort (N);
   end Sort;

end GNAT.%Sort_A;
