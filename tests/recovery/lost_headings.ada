--  A body whose heading is half written, or gone, does not take the rest of its package with it.
procedure Lost_Headings is
   procedure Show (Value : Integer) is null;

   procedure Open (Name : String;  -- WARNING not-analysed: `Open`
   begin  -- ERROR syntax-error
      Show (Name'Length);
   end Open;

   procedure Whole is
      Forgotten : Integer;
   begin
      Show (Forgotten);  -- WARNING undefined-read
   end Whole;
begin
   declare
      Unset : Integer;

      begin  -- ERROR misplaced-construct
         Show (1);
      end Close;  -- WARNING not-analysed: `Close`
   begin
      Open ("log");
      Show (Unset);  -- WARNING undefined-read
   end;
end Lost_Headings;
