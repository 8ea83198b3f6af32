#forms - Wide_ Wide_Wide_
with Ada.Strings.%Hash;

function Ada.Strings.%Unbounded.%Hash
  (Key : Unbounded_%String) return Containers.Hash_Type is
begin
   return Strings.%Hash (To_%String (Key));
end Ada.Strings.%Unbounded.%Hash;
