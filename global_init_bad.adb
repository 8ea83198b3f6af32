with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure global_init_bad is
   N : constant Integer := Integer'Value (Argument (1));
package Cfg is procedure Init; function Width return Integer; end Cfg;
package body Cfg is W : Integer; procedure Init is begin W := 80; end;
function Width return Integer is (W); -- UV
end Cfg;
begin if N > 0 then Cfg.Init; end if;
Put_Line (Cfg.Width'Image); -- UV

end global_init_bad;
