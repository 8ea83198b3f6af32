--  A slip of the hand is an error, also where a missing unit could declare the name.
with GNAT.Regexp; use GNAT.Regexp;
with GNAT.Spitbol;  -- WARNING unavailable-unit
procedure Misspellings is
   Matched : Boolean := False;
   Part    : Integer := 0;
begin
   declare
      use GNAT.Spitbol;
   begin
      Part := Size (Nul);
      Part := Port;  -- WARNING unavailable-unit: `Port` is not declared here
      Pert := 1;  -- ERROR unknown-name
      Matched := not Matced;  -- ERROR unknown-name
      goto Finish;  -- ERROR unknown-name
   end;
   Mathced := Match ("a", Compile ("a"));  -- ERROR unknown-name
   Matched := GNAT.Regexp.Mtach ("a", Compile ("a"));  -- ERROR unknown-name
end Misspellings;
