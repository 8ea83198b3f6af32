--  An abortable part is left early only for the statements of its trigger.
with Ada.Text_IO; use Ada.Text_IO;

procedure Abortable is
   Line        : String (1 .. 80);
   Last, Other : Natural;
begin
   select
      delay 1.0;
      return;
   then abort
      Get_Line (Line, Last);
   end select;
   Put_Line (Last'Image);

   select
      delay 1.0;
   then abort
      Get_Line (Line, Other);
   end select;
   Put_Line (Other'Image);  -- WARNING maybe-undefined-read: `Other`
end Abortable;
