#forms - Wide_ Wide_Wide_
--  RM A.4.9.

with Ada.Containers;

function Ada.Strings.%Hash_Case_Insensitive
  (Key : %String) return Containers.Hash_Type with Pure;
