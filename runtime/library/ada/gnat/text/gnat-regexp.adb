with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;

package body GNAT.Regexp is
   use type Regpat.Regexp_Flags;

   --  The same pattern as GNAT.Regpat writes it.
   function Translated (Pattern : String; Glob : Boolean) return String is
      Result             : Unbounded_String;
      Is_Escaped, In_Set : Boolean := False;
      Braces             : Natural := 0;
   begin
      for C of Pattern loop
         if Is_Escaped then
            Append (Result, Regpat.Quote ((1 => C)));
         elsif C = '\' then
            null;
         elsif In_Set or C = '[' then
            Append (Result, C);
            In_Set := C /= ']';
         elsif not Glob and C in '(' | ')' | '|' | '*' | '+' | '?' | '.' then
            Append (Result, C);
         elsif Glob and C in '*' | '?' then
            Append (Result, (if C = '*' then ".*" else "."));
         elsif Glob and C = '{' then
            Append (Result, '(');
            Braces := Braces + 1;
         elsif Braces > 0 and C in ',' | '}' then
            Append (Result, (if C = ',' then '|' else ')'));
            Braces := Braces - Boolean'Pos (C = '}');
         else
            Append (Result, Regpat.Quote ((1 => C)));
         end if;
         Is_Escaped := not Is_Escaped and C = '\';
      end loop;
      return "^(" & To_String (Result) & ")$";
   end Translated;

   function Compile
     (Pattern : String; Glob : Boolean := False; Case_Sensitive : Boolean := True) return Regexp
   is
      Flags : constant Regpat.Regexp_Flags :=
        Regpat.Single_Line or (if Case_Sensitive then 0 else Regpat.Case_Insensitive);
   begin
      return (Matcher => Holders.To_Holder (Regpat.Compile (Translated (Pattern, Glob), Flags)));
   exception
      when Regpat.Expression_Error =>
         raise Error_In_Regexp with "ill-formed pattern " & Pattern;
   end Compile;

   function Match (S : String; R : Regexp) return Boolean is
     (Regpat.Match (R.Matcher.Constant_Reference, S));

end GNAT.Regexp;
