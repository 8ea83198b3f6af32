with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure loop_block_bad is
   N : constant Integer := Integer'Value (Argument (1));
begin for I in 1..3 loop declare T : Integer; begin if I = 1 then T := N; end if;
Put_Line (T'Image); -- UV
end; end loop;
end loop_block_bad;
