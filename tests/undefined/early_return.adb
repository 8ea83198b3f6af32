--  An out parameter that is left unset is reported at the return that leaves it so.
procedure Early_Return (Text : String; Length : out Natural) is
begin
   if Text = "" then
      return;  -- WARNING undefined-out-parameter: `Length`
   end if;
   Length := Text'Length;
end Early_Return;
