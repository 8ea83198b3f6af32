--  A requeue ends the accept statement at once, whatever becomes of the call.
with Ada.Text_IO;

procedure After_Requeue is
   Served : Natural;

   task Front is
      entry Ask;
   end Front;

   task Back is
      entry Ask;
   end Back;

   task body Front is
   begin
      accept Ask do
         requeue Back.Ask;
      end Ask;
      Ada.Text_IO.Put_Line (Served'Image);  -- WARNING undefined-read: `Served`
   end Front;

   task body Back is
   begin
      accept Ask do
         raise Program_Error;
      end Ask;
   end Back;
begin
   Front.Ask;
end After_Requeue;
