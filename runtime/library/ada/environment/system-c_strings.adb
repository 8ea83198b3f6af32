package body System.C_Strings is

   function Length (Text : Address) return Long_Integer
     with Import, Convention => C, External_Name => "strlen";
   procedure Copy (Target, Source : Address; Size : Long_Integer)
     with Import, Convention => C, External_Name => "memcpy";

   function Value (Text : Address) return String is
      Result : String (1 .. Natural (Length (Text)));
   begin
      Copy (Result'Address, Text, Result'Length);
      return Result;
   end Value;

end System.C_Strings;
