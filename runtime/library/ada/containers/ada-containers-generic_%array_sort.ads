#forms - Constrained_
--  RM A.18.26.

generic
   type Index_Type is (<>);
   type Element_Type is private;
   type Array_Type is array (Index_Type{not Constrained:  range <>}) of Element_Type;
   with function "<" (Left, Right : Element_Type) return Boolean is <>;
procedure Ada.Containers.Generic_%Array_Sort (Container : in out Array_Type) with Pure;
