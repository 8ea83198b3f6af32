--  An out parameter whose type has a Default_Value brings its actual's value in, and back.
-- FLAGS: --check-undefined
-- OUTPUT:  4 5
with Ada.Text_IO; use Ada.Text_IO;
procedure Default_Value is
   type Level is range 0 .. 9 with Default_Value => 4;
   procedure Step (Wanted : Boolean; Item : out Level) is
   begin
      if Wanted then
         Item := Item + 1;
      end if;
   end Step;
   Kept, Stepped : Level;
begin
   Step (False, Kept);
   Step (True, Stepped);
   Put_Line (Kept'Image & Stepped'Image);
end Default_Value;
