--  Storage_Size makes room for a task's large objects too.
-- OUTPUT:  7
with Ada.Text_IO;
procedure Large_Task_Objects is
   task Worker with Storage_Size => 400 * 2**20;
   task body Worker is
      Bytes : String (1 .. 300 * 2**20);
   begin
      Bytes (Bytes'Last) := '7';
      Ada.Text_IO.Put_Line (' ' & Bytes (Bytes'Last));
   end Worker;
begin
   null;
end Large_Task_Objects;
