#forms - Wide_ Wide_Wide_
--  RM A.4.9.

with Ada.Containers;

generic
   with package Bounded is new Ada.Strings.%Bounded.Generic_Bounded_Length (<>);
function Ada.Strings.%Bounded.%Hash_Case_Insensitive
  (Key : Bounded.Bounded_%String) return Containers.Hash_Type with Preelaborate;
