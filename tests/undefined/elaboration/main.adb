--  Library-level state is followed from elaboration into the main subprogram.
with Ada.Text_IO;
with Settings;

procedure Main is
begin
   Settings.Load;
   Ada.Text_IO.Put_Line (Settings.Next_Id'Image & Settings.Next_Id'Image);
   Ada.Text_IO.Put_Line (Settings.Volume'Image);
end Main;
