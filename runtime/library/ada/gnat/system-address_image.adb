function System.Address_Image (A : Address) return String is
   Figures : constant String := "0123456789ABCDEF";
   Result  : String (1 .. 16);
begin
   for Index in Result'Range loop
      Result (Index) := Figures (Natural (A / 16**(16 - Index) mod 16) + 1);
   end loop;
   return Result;
end System.Address_Image;
