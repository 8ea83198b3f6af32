#forms - Wide_ Wide_Wide_
with Ada.%Characters.Handling; use Ada.%Characters.Handling;
with Ada.Strings.%Hash;

function Ada.Strings.%Hash_Case_Insensitive
  (Key : %String) return Containers.Hash_Type is
begin
   return Strings.%Hash (To_Lower (Key));
end Ada.Strings.%Hash_Case_Insensitive;
