--  Picture strings (RM F.3.1) and the layout of edited output (RM F.3.2), for all text packages.

package System.Pictures with Preelaborate is

   Max_Length : constant := 62;

   --  In upper case and without replications. Empty if those are malformed or too long.
   function Expanded (Text : String) return String;

   function Well_Formed (Picture : String) return Boolean;

   function Length (Picture : String; Currency_Length : Natural) return Natural;

   --  The edited output for the number with that Image, in which '$' stands for the next character
   --  of the currency string, '*' for the fill, '_' for the separator and '.' for the radix mark.
   function Edit
     (Image, Picture : String; Blank_When_Zero : Boolean; Currency_Length : Positive) return String;
end System.Pictures;
