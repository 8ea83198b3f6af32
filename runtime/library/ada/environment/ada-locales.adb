with Ada.Environment_Variables; use Ada.Environment_Variables;

package body Ada.Locales is

   --  Such as "en_GB.UTF-8", padded.
   function Locale return String is (Value ("LC_ALL", Value ("LANG", "")) & "     ");

   function Language return Language_Code is
      --  The codes of ISO 639-1 and ISO 639-3 for widely used languages.
      Codes : constant String :=
        "arara csces dadan dedeu elell eneng esspa fifin frfra heheb hihin huhun idind itita jajpn "
        & "kokor nbnob nlnld plpol ptpor roron rurus svswe ththa trtur ukukr vivie zhzho ";
      Name  : constant String := Locale;
   begin
      for Index in 0 .. Codes'Length / 6 - 1 loop
         if Name (1 .. 3) = Codes (6 * Index + 1 .. 6 * Index + 2) & '_' then
            return Language_Code (Codes (6 * Index + 3 .. 6 * Index + 5));
         end if;
      end loop;
      return Language_Unknown;
   end Language;

   function Country return Country_Code is
      Name : constant String := Locale;
   begin
      if Name (3) = '_' and then Name (4) in 'A' .. 'Z' and then Name (5) in 'A' .. 'Z' then
         return Country_Code (Name (4 .. 5));
      end if;
      return Country_Unknown;
   end Country;

end Ada.Locales;
