--  Foreign code may keep a handler and call it later, so what is set afterwards may be in time.
-- FLAGS: --uv-model strict
with Ada.Text_IO;

procedure Registered_Handler is
   type Handler is access procedure with Convention => C;
   procedure On_Resize (Action : Handler) with Import, Convention => C;

   Width : Positive;

   procedure Redraw with Convention => C;
   procedure Redraw is
   begin
      Ada.Text_IO.Put_Line (Width'Image);  -- WARNING unproved-read: `Width`
   end Redraw;
begin
   On_Resize (Redraw'Access);
   Width := 80;
end Registered_Handler;
