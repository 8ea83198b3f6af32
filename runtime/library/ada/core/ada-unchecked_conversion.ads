--  RM 13.9.

generic
   type Source (<>) is limited private;
   type Target (<>) is limited private;
function Ada.Unchecked_Conversion (S : Source) return Target
  with Pure, Import, Convention => Intrinsic;
