with Ada.Text_IO;
with GNAT.Spitbol; use GNAT.Spitbol;  -- WARNING unavailable-unit
procedure Missing_GNAT_Unit is
   Text          : VString;
   Filled, Unset : Integer;
begin
   Measure (Text, Filled);
   Ada.Text_IO.Put_Line (Filled'Image);
   if GNAT.Spitbol.Size (Text) > 0 then
      Unset := 1;
   end if;
   Ada.Text_IO.Put_Line (Unset'Image);  -- WARNING maybe-undefined-read
end Missing_GNAT_Unit;
