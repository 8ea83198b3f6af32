#forms - Short_Short_ Short_ Long_ Long_Long_ Long_Long_Long_
--  RM A.11.

with Ada.Wide_Wide_Text_IO;

package Ada.%Integer_Wide_Wide_Text_IO is new Ada.Wide_Wide_Text_IO.Integer_IO (%Integer);
