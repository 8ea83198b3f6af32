--  Each bit of a packed array has its own state.
-- FLAGS: --check-undefined --allow all
-- OUTPUT: TRUE
-- STDERR: packed_bit.adb:13:29: error: read of undefined value `Flags (4)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Packed_Bit is
   type Bits is array (1 .. 12) of Boolean with Pack;
   Flags : Bits;
begin
   Flags (3) := True;
   Put_Line (Boolean'Image (Flags (3)));
   Put_Line (Boolean'Image (Flags (4)));
end Packed_Bit;
