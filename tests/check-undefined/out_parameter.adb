--  Passing and copying back are no reads; an `out` parameter that is not set undefines its actual.
-- FLAGS: --check-undefined --allow all
-- OUTPUT:  2.00000E+00
-- STDERR: out_parameter.adb:22:27: error: read of undefined value `Values (1)`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Out_Parameter is
   procedure Set (Wanted : Boolean; Value : out Float) is
   begin
      if Wanted then
         Value := 2.0;
      end if;
   end Set;
   Indirect : constant access procedure (Wanted : Boolean; Value : out Float) := Set'Access;
   Values   : array (1 .. 2) of Float := (others => 1.0);
   Single   : aliased Float;
begin
   Set (False, Single);
   Indirect (True, Single);
   Put_Line (Single'Image);
   Indirect (False, Values (1));
   Put_Line (Float'Image (Values (1)));
end Out_Parameter;
