#forms - Wide_ Wide_Wide_
--  RM A.4.10.

with Ada.Strings.%Equal_Case_Insensitive;

function Ada.Strings.%Fixed.%Equal_Case_Insensitive
  (Left, Right : %String) return Boolean
  renames Ada.Strings.%Equal_Case_Insensitive;
