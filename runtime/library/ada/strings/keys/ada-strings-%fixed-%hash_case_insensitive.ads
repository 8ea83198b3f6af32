#forms - Wide_ Wide_Wide_
--  RM A.4.9.

with Ada.Containers;
with Ada.Strings.%Hash_Case_Insensitive;

function Ada.Strings.%Fixed.%Hash_Case_Insensitive
  (Key : %String) return Containers.Hash_Type
  renames Ada.Strings.%Hash_Case_Insensitive;
