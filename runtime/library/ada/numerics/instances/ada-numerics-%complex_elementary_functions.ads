#forms - Short_ Long_ Long_Long_
--  RM G.1.2.

with Ada.Numerics.Generic_Complex_Elementary_Functions;
with Ada.Numerics.%Complex_Types;

package Ada.Numerics.%Complex_Elementary_Functions is
  new Ada.Numerics.Generic_Complex_Elementary_Functions (%Complex_Types)
  with Pure;
