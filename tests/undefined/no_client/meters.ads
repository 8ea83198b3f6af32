--  A library with no client in sight: its operations may be called in any order.
-- FLAGS: --uv-model strict
package Meters is
   type Meter is private;

   procedure Calibrate (M : in out Meter; Scale : Positive);
   procedure Tick (M : in out Meter);
   function Reading (M : Meter) return Natural;
private
   type Meter is record
      Scale   : Positive;
      Ticks   : Natural;
      Is_Used : Boolean := False;
      Latest  : Natural;
   end record;
end Meters;
