--  Output that is held back comes before what C code writes straight to the file.
with Ada.Text_IO; use Ada.Text_IO;
procedure Output_Before_C is
   procedure Write (File : Integer; Text : String; Length : Long_Integer)
     with Import, Convention => C;
   function Shell (Command : String) return Integer
     with Import, Convention => C, External_Name => "system";
begin
   for Turn in 1 .. 80 loop
      Put (".");
   end loop;
   Write (1, "C", 1);
   Put ("Ada");
   Put_Line (Shell ("printf shell" & ASCII.NUL)'Image);
end Output_Before_C;
