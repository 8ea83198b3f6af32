--  Quicksort, which hands short ranges to insertion sort, and ranges that split badly too often to
--  heapsort. It stays within its range even if Before is not an ordering.

procedure Ada.Containers.Generic_Sort (First, Last : Index_Type'Base) is
   subtype Place is Long_Long_Integer;

   function Less (Left, Right : Place) return Boolean is
     (Before (Index_Type'Val (Left), Index_Type'Val (Right)));

   procedure Exchange (Left, Right : Place) is
   begin
      Swap (Index_Type'Val (Left), Index_Type'Val (Right));
   end Exchange;

   procedure Order (Left, Right : Place) is
   begin
      if Less (Right, Left) then
         Exchange (Left, Right);
      end if;
   end Order;

   procedure Insertion_Sort (Low, High : Place) is
   begin
      for Next in Low + 1 .. High loop
         for Here in reverse Low + 1 .. Next loop
            exit when not Less (Here, Here - 1);
            Exchange (Here, Here - 1);
         end loop;
      end loop;
   end Insertion_Sort;

   procedure Heapsort (Low, High : Place) is
      procedure Sift (Top, Limit : Place) is
         Parent : Place := Top;
         Child  : Place;
      begin
         loop
            Child := Parent + (Parent - Low) + 1;
            if Child < Limit and then Less (Child, Child + 1) then
               Child := Child + 1;
            end if;
            exit when Child > Limit or else not Less (Parent, Child);
            Exchange (Parent, Child);
            Parent := Child;
         end loop;
      end Sift;
   begin
      for Top in reverse Low .. Low + (High - Low) / 2 loop
         Sift (Top, High);
      end loop;
      for Limit in reverse Low + 1 .. High loop
         Exchange (Low, Limit);
         Sift (Low, Limit - 1);
      end loop;
   end Heapsort;

   --  Splits the range around the median of three elements, and gives that one's final place.
   function Partition (Low, High : Place) return Place is
      Middle : constant Place := Low + (High - Low) / 2;
      Up     : Place := Low + 1;
      Down   : Place := High;
   begin
      Order (Middle, Low);
      Order (Low, High);
      Order (Middle, Low);
      loop
         while Up <= Down and then Less (Up, Low) loop
            Up := Up + 1;
         end loop;
         while Up <= Down and then Less (Low, Down) loop
            Down := Down - 1;
         end loop;
         exit when Up >= Down;
         Exchange (Up, Down);
         Up := Up + 1;
         Down := Down - 1;
      end loop;
      if Down /= Low then
         Exchange (Low, Down);
      end if;
      return Down;
   end Partition;

   procedure Sort (Low, High : Place; Depth : Natural) is
      Pivot : Place;
   begin
      if High - Low < 8 then
         Insertion_Sort (Low, High);
      elsif Depth = 64 then
         Heapsort (Low, High);
      else
         Pivot := Partition (Low, High);
         Sort (Low, Pivot - 1, Depth + 1);
         Sort (Pivot + 1, High, Depth + 1);
      end if;
   end Sort;
begin
   if First < Last then
      Sort (Index_Type'Pos (First), Index_Type'Pos (Last), Depth => 0);
   end if;
end Ada.Containers.Generic_Sort;
