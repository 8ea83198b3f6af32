#forms - Short_ Long_ Long_Long_
--  RM A.10.9.

with Ada.Text_IO;

package Ada.%Float_Text_IO is new Ada.Text_IO.Float_IO (%Float);
