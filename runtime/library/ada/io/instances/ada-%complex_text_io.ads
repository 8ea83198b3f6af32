#forms - Short_ Long_ Long_Long_
--  RM G.1.3.

with Ada.Numerics.%Complex_Types;
with Ada.Text_IO.Complex_IO;

package Ada.%Complex_Text_IO is new Ada.Text_IO.Complex_IO (Ada.Numerics.%Complex_Types);
