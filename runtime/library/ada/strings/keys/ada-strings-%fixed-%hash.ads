#forms - Wide_ Wide_Wide_
--  RM A.4.9.

with Ada.Containers;
with Ada.Strings.%Hash;

function Ada.Strings.%Fixed.%Hash
  (Key : %String) return Containers.Hash_Type
  renames Ada.Strings.%Hash;
