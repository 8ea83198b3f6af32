--  An instance still calls an actual subprogram whose profile has an unknown type.
with GNAT.Spitbol; use GNAT.Spitbol;  -- WARNING unavailable-unit
procedure Generic_Actuals is
   generic
      with procedure Action (Text : VString);
   procedure Visit;

   procedure Visit is
   begin
      Action (Nul);
   end Visit;

   procedure Show (Value : Integer) is null;
   procedure Measure (Length : out Integer) renames Longest;

   Noted, Measured, Unset : Integer;

   procedure Note (Text : VString) is
   begin
      Noted := 1;
   end Note;

   procedure Note_All is new Visit (Note);
begin
   Note_All;
   Measure (Measured);
   Show (Noted + Measured);
   Show (Unset);  -- WARNING undefined-read
end Generic_Actuals;
