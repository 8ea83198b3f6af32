#forms - Wide_ Wide_Wide_
--  RM A.4.10.

generic
   with package Bounded is new Ada.Strings.%Bounded.Generic_Bounded_Length (<>);
function Ada.Strings.%Bounded.%Equal_Case_Insensitive
  (Left, Right : Bounded.Bounded_%String) return Boolean with Preelaborate;
