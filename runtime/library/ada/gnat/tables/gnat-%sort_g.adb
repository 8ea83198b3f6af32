#forms Heap_ Bubble_
with GNAT.%Sort;

package body GNAT.%Sort_G is

   procedure Sort (N : Natural) is
      procedure Swap (Left, Right : Natural) is
      begin
         Move (Left, 0);
         Move (Right, Left);
         Move (0, Right);
      end Swap;
   begin
      %Sort.Sort (N, Swap'Unrestricted_Access, Lt'Unrestricted_Access);
   end Sort;

end GNAT.%Sort_G;
