#forms - Wide_ Wide_Wide_
--  RM A.4.10.

function Ada.Strings.%Unbounded.%Less_Case_Insensitive
  (Left, Right : Unbounded_%String) return Boolean with Preelaborate;
