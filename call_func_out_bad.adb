with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure call_func_out_bad is
   N : constant Integer := Integer'Value (Argument (1));
function Find (I : out Positive) return Boolean is begin for K in 1..9 loop if K*K = N then I := K; return True; end if; end loop;
return False; -- UV
end Find; -- UV
I : Positive;
begin
if not Find (I) then -- UV
Put_Line (I'Image); -- UV
end if;
end call_func_out_bad;
