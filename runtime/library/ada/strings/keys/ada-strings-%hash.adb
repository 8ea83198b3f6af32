#forms - Wide_ Wide_Wide_
--  The Fowler-Noll-Vo hash, FNV-1a.

function Ada.Strings.%Hash (Key : %String) return Containers.Hash_Type is
   use type Containers.Hash_Type;

   Result : Containers.Hash_Type := 2_166_136_261;
begin
   for Each of Key loop
      Result := (Result xor %Character'Pos (Each)) * 16_777_619;
   end loop;
   return Result;
end Ada.Strings.%Hash;
