--  A block with the wrong name after `end` is no body without a heading.
procedure Misnamed_Block is
   Unset : Integer;
begin
   First : declare
           begin
              Unset := Unset + 1;  -- WARNING undefined-read
           end Second;  -- ERROR mismatched-end
end Misnamed_Block;
