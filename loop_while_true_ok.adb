with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure loop_while_true_ok is
   N : constant Integer := Integer'Value (Argument (1));
Done : Boolean := False; V : Integer; K : Integer := 0;
begin while not Done loop V := K; K := K + 1; Done := K > N; end loop;
Put_Line (V'Image); -- UV

end loop_while_true_ok;
