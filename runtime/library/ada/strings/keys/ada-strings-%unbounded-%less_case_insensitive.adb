#forms - Wide_ Wide_Wide_
with Ada.Strings.%Less_Case_Insensitive;

function Ada.Strings.%Unbounded.%Less_Case_Insensitive
  (Left, Right : Unbounded_%String) return Boolean is
begin
   return Strings.%Less_Case_Insensitive (To_%String (Left), To_%String (Right));
end Ada.Strings.%Unbounded.%Less_Case_Insensitive;
