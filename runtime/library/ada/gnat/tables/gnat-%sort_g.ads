#forms Heap_ Bubble_
--  Sorts the items numbered 1 to N, using number 0 as a spare.

generic
   with procedure Move (From : Natural; To : Natural);
   with function Lt (Op1, Op2 : Natural) return Boolean;
package GNAT.%Sort_G with Pure is

   procedure Sort (N : Natural);

end GNAT.%Sort_G;
