--  Patterns that match a whole string: regular expressions, or a shell's with Glob.

private with Ada.Containers.Indefinite_Holders;
private with GNAT.Regpat;

package GNAT.Regexp is

   type Regexp is private;

   Error_In_Regexp : exception;

   function Compile
     (Pattern : String; Glob : Boolean := False; Case_Sensitive : Boolean := True) return Regexp;
   function Match (S : String; R : Regexp) return Boolean;

private
   package Holders is new Ada.Containers.Indefinite_Holders (Regpat.Pattern_Matcher, Regpat."=");

   type Regexp is record
      Matcher : Holders.Holder;
   end record;
end GNAT.Regexp;
