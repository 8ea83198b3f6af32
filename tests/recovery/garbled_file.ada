--  Text that belongs to no unit is reported, and the units before it are analysed.
procedure Garbled_File is
   Unset : Integer;
   Copy  : Integer := Unset;  -- WARNING undefined-read
begin
   null;
end Garbled_File;

begin  -- ERROR syntax-error -- WARNING not-analysed
   null;
end;
