#forms - Wide_ Wide_Wide_
with Ada.Strings.%Hash;

function Ada.Strings.%Bounded.%Hash
  (Key : Bounded.Bounded_%String) return Containers.Hash_Type is
begin
   return Strings.%Hash (Bounded.To_%String (Key));
end Ada.Strings.%Bounded.%Hash;
