#forms - Short_Short_ Short_ Long_ Long_Long_ Long_Long_Long_
--  RM A.10.8.

with Ada.Text_IO;

package Ada.%Integer_Text_IO is new Ada.Text_IO.Integer_IO (%Integer);
