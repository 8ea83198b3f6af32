#forms - Wide_ Wide_Wide_
with Ada.Strings.%Equal_Case_Insensitive;

function Ada.Strings.%Bounded.%Equal_Case_Insensitive
  (Left, Right : Bounded.Bounded_%String) return Boolean is
begin
   return Strings.%Equal_Case_Insensitive (Bounded.To_%String (Left), Bounded.To_%String (Right));
end Ada.Strings.%Bounded.%Equal_Case_Insensitive;
