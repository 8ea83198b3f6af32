--  Unreadable text can assign only the variables that its names denote there.
procedure Namesakes is
   procedure Show (Value : Integer) is null;
   Count, Index, Lent : Integer;
   Overlay : Integer with Address => Aligned (Lent'Address);  -- ERROR unknown-name
begin
   declare
      Count : Integer;
   begin
      Fill (Count, Index => 1);  -- ERROR unknown-name
      Show (Count);
   end;
   Show (Lent + Overlay);
   Show (Count);  -- WARNING undefined-read
   Show (Index);  -- WARNING undefined-read
end Namesakes;
