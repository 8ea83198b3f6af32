--  A loop that waits for another task reads its flag on every turn.
-- OUTPUT: seen
with Ada.Text_IO;
procedure Atomic_Component is
   type Signal is record
      Is_Set : Boolean := False with Atomic;
   end record;
   Shared : Signal;

   task Setter;
   task body Setter is
   begin
      delay 0.01;
      Shared.Is_Set := True;
   end Setter;
begin
   while not Shared.Is_Set loop
      null;
   end loop;
   Ada.Text_IO.Put_Line ("seen");
end Atomic_Component;
