with Ada.Text_IO; use Ada.Text_IO;
with GNAT.Regpat; use GNAT.Regpat;

procedure Regular_Expressions is
   procedure Show (Expression, Data : String; Flags : Regexp_Flags := No_Flags) is
      Matcher : constant Pattern_Matcher := Compile (Expression, Flags);
      Found   : Match_Array (0 .. Paren_Count (Matcher));
   begin
      Match (Matcher, Data, Found);
      for Each of Found loop
         Put (if Each = No_Match then "-" else "<" & Data (Each.First .. Each.Last) & ">");
      end loop;
      New_Line;
   end Show;
begin
   Show ("(\w+)@(\w+)\.(com|org)$", "write to ada@example.org");
   Show ("^[\-+]?[0-9]{2,3}", "-12345");
   Show ("a(b|c)*?(c+)d", "xabcccd");
   Show ("(x)?(?:ab)+[^a-c]", "ababz");
   Show ("\bCAT\b", "concat cat", Case_Insensitive);
   Show ("(.)\1", "hello");
   Show ("^b", "ab");
   Show ("(a", "a");
exception
   when Expression_Error => Put_Line ("Expression_Error");
end Regular_Expressions;
