#forms - Wide_ Wide_Wide_
with Ada.Strings.%Hash_Case_Insensitive;

function Ada.Strings.%Bounded.%Hash_Case_Insensitive
  (Key : Bounded.Bounded_%String) return Containers.Hash_Type is
begin
   return Strings.%Hash_Case_Insensitive (Bounded.To_%String (Key));
end Ada.Strings.%Bounded.%Hash_Case_Insensitive;
