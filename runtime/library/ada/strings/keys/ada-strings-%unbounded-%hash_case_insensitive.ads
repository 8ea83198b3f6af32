#forms - Wide_ Wide_Wide_
--  RM A.4.9.

with Ada.Containers;

function Ada.Strings.%Unbounded.%Hash_Case_Insensitive
  (Key : Unbounded_%String) return Containers.Hash_Type with Preelaborate;
