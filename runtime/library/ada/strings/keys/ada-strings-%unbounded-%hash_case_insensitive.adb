#forms - Wide_ Wide_Wide_
with Ada.Strings.%Hash_Case_Insensitive;

function Ada.Strings.%Unbounded.%Hash_Case_Insensitive
  (Key : Unbounded_%String) return Containers.Hash_Type is
begin
   return Strings.%Hash_Case_Insensitive (To_%String (Key));
end Ada.Strings.%Unbounded.%Hash_Case_Insensitive;
