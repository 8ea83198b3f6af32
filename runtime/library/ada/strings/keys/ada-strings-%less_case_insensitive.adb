#forms - Wide_ Wide_Wide_
with Ada.%Characters.Handling; use Ada.%Characters.Handling;

function Ada.Strings.%Less_Case_Insensitive
  (Left, Right : %String) return Boolean is
begin
   return To_Lower (Left) < To_Lower (Right);
end Ada.Strings.%Less_Case_Insensitive;
