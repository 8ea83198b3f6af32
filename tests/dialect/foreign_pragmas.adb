-- OUTPUT:  7.50000000000000E-01 5 1
--  Linker_Options, valued procedures and the parameters of C's main.
with Ada.Text_IO; use Ada.Text_IO;
with Interfaces.C; use Interfaces.C;

procedure Foreign_Pragmas is
   pragma Linker_Options ("-lm");

   procedure Split (Fraction : out double; Value : double; Exponent : out int);
   pragma Import (C, Split, "frexp");
   pragma Import_Valued_Procedure (Split);

   Count : Integer with Import, Convention => C, External_Name => "gnat_argc";

   Fraction : double;
   Exponent : int;
begin
   Split (Fraction, 24.0, Exponent);
   Put_Line (Fraction'Image & Exponent'Image & Count'Image);
end Foreign_Pragmas;
