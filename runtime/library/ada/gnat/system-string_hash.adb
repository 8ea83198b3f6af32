package body System.String_Hash is

   function Hash (Key : Key_Type) return Hash_Type is
      Result : Hash_Type := 0;
   begin
      for Each of Key loop
         Result := Result * Hash_Type'Mod (65_599) + Hash_Type'Mod (Char_Type'Pos (Each));
      end loop;
      return Result;
   end Hash;

end System.String_Hash;
