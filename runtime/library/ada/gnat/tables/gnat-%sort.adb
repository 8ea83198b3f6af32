#forms Heap_ Bubble_
#if Heap
with Ada.Containers.Generic_Sort;

#end
package body GNAT.%Sort is

   procedure Sort (N : Natural; Xchg : Xchg_Procedure; Lt : Lt_Function) is
#if Heap
      procedure Run is new Ada.Containers.Generic_Sort (Natural, Lt.all, Xchg.all);
   begin
      Run (1, N);
#else
   begin
      for Next in 2 .. N loop
         for Place in reverse 2 .. Next loop
            exit when not Lt (Place, Place - 1);
            Xchg (Place - 1, Place);
         end loop;
      end loop;
#end
   end Sort;

end GNAT.%Sort;
