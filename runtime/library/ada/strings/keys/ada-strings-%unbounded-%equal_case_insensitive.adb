#forms - Wide_ Wide_Wide_
with Ada.Strings.%Equal_Case_Insensitive;

function Ada.Strings.%Unbounded.%Equal_Case_Insensitive
  (Left, Right : Unbounded_%String) return Boolean is
begin
   return Strings.%Equal_Case_Insensitive (To_%String (Left), To_%String (Right));
end Ada.Strings.%Unbounded.%Equal_Case_Insensitive;
