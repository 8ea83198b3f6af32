--  RM A.19.

package Ada.Locales with Preelaborate is

   type Language_Code is new String (1 .. 3)
     with Dynamic_Predicate => (for all Each of Language_Code => Each in 'a' .. 'z');
   type Country_Code is new String (1 .. 2)
     with Dynamic_Predicate => (for all Each of Country_Code => Each in 'A' .. 'Z');

   Language_Unknown : constant Language_Code := "und";
   Country_Unknown  : constant Country_Code := "ZZ";

   function Language return Language_Code;
   function Country return Country_Code;

end Ada.Locales;
