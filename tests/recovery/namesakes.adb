--  Unreadable text can assign only the variables that its names denote there.
procedure Namesakes is
   procedure Show (Value : Integer) is null;
   Count, Index : Integer;
begin
   declare
      Count : Integer;
   begin
      Fill (Count, Index => 1);  -- ERROR unknown-name
      Show (Count);
   end;
   Show (Count);  -- WARNING undefined-read
   Show (Index);  -- WARNING undefined-read
end Namesakes;
