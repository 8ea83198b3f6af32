with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure call_chain_bad is
   N : constant Integer := Integer'Value (Argument (1));
procedure Inner (X : out Integer) is begin if N > 3 then X := 1;  end if;
end Inner; -- UV
procedure Outer (Y : out Integer) is begin
Inner (Y); -- UV
end Outer; -- UV
V : Integer;
begin
Outer (V); -- UV
Put_Line (V'Image); -- UV

end call_chain_bad;
