with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure record_variant_bad is
   N : constant Integer := Integer'Value (Argument (1));
type R (K : Boolean := False) is record Id : Integer := 0; case K is when True => T : Integer; when False => null; end case; end record;
V : R (True);
begin V.Id := N;
Put_Line (V.T'Image); -- UV

end record_variant_bad;
