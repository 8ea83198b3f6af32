#forms - Short_ Long_ Long_Long_
--  RM G.3.2.

with Ada.Numerics.Generic_Complex_Arrays;
with Ada.Numerics.%Real_Arrays;
with Ada.Numerics.%Complex_Types;

package Ada.Numerics.%Complex_Arrays is
  new Ada.Numerics.Generic_Complex_Arrays (%Real_Arrays, %Complex_Types)
  with Pure;
