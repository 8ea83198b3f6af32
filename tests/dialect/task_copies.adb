-- OUTPUT:  7
-- OUTPUT:  17
-- OUTPUT:  8
with Ada.Text_IO; use Ada.Text_IO;

procedure Task_Copies is
   Own : Integer := 7 with Thread_Local_Storage;
begin
   Own := Own + 1;
   declare
      task Other;
      task body Other is
      begin
         Put_Line (Own'Image);
         Own := Own + 10;
         Put_Line (Own'Image);
      end Other;
   begin
      null;
   end;
   Put_Line (Own'Image);
end Task_Copies;
