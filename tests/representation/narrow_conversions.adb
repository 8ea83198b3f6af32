-- OUTPUT: -2 4094-2 4094 65534 4094-2-0.5-2
-- OUTPUT: FALSE FALSE FALSE
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Conversion;
with Interfaces;  use Interfaces;
procedure Narrow_Conversions is
   type Raw is mod 2 ** 12 with Size => 12;
   type Sample is range -2048 .. 2047 with Size => 12;
   type Tiny is range -16 .. 15;
   type Volts is delta 0.25 range -512.0 .. 511.75 with Size => 12;
   type Bits is array (1 .. 12) of Boolean with Pack;
   type Colour is (Red, Green, Blue);
   type Percent is range 0 .. 100;
   function Signed is new Ada.Unchecked_Conversion (Raw, Sample);
   function Unsigned is new Ada.Unchecked_Conversion (Sample, Raw);
   function Cut is new Ada.Unchecked_Conversion (Unsigned_16, Sample);
   function Cut is new Ada.Unchecked_Conversion (Integer_16, Raw);
   function Widen is new Ada.Unchecked_Conversion (Sample, Unsigned_16);
   function Widen is new Ada.Unchecked_Conversion (Tiny, Raw);
   function Least is new Ada.Unchecked_Conversion (Raw, Tiny);
   function Scaled is new Ada.Unchecked_Conversion (Raw, Volts);
   function Gather is new Ada.Unchecked_Conversion (Bits, Sample);
   function To_Colour is new Ada.Unchecked_Conversion (Unsigned_8, Colour);
   function To_Percent is new Ada.Unchecked_Conversion (Unsigned_8, Percent);
   function To_Natural is new Ada.Unchecked_Conversion (Unsigned_32, Natural);
   C : constant Colour := To_Colour (5);
   P : constant Percent := To_Percent (200);
   N : constant Natural := To_Natural (2 ** 31 + 1);
begin
   Put_Line
     (Signed (16#FFE#)'Image & Unsigned (-2)'Image & Cut (Unsigned_16'(16#1FFE#))'Image
      & Cut (Integer_16'(-2))'Image & Widen (Sample'(-2))'Image & Widen (Tiny'(-2))'Image
      & Least (16#FFE#)'Image & Scaled (16#FFE#)'Image & Gather ((False, others => True))'Image);
   Put_Line (C'Valid'Image & " " & P'Valid'Image & " " & N'Valid'Image);
end Narrow_Conversions;
