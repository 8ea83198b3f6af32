with System.Address_Image;
with System.Storage_Elements; use System.Storage_Elements;

package body GNAT.Debug_Utilities is

   function Image (S : String) return String is
      Result : String (1 .. 2 * S'Length + 2) := (others => '"');
      Next   : Positive := 2;
   begin
      for Each of S loop
         Result (Next) := Each;
         Next := Next + (if Each = '"' then 2 else 1);
      end loop;
      return Result (1 .. Next);
   end Image;

   function Image (A : System.Address) return Image_String is
      Hex : constant String := System.Address_Image (A);
   begin
      return "16#" & Hex (1 .. 4) & '_' & Hex (5 .. 8) & '_' & Hex (9 .. 12) & '_' & Hex (13 .. 16)
        & '#';
   end Image;

   function Image_C (A : System.Address) return Image_C_String is ("0x" & System.Address_Image (A));

   function Value (S : String) return System.Address is
     (To_Address (Integer_Address'Value
        (if S'Length > 2 and then S (S'First .. S'First + 1) = "0x"
         then "16#" & S (S'First + 2 .. S'Last) & '#' else S)));

end GNAT.Debug_Utilities;
