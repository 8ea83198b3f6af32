--  The scope of a subprogram's instance starts at its end (RM 8.2(2)).
-- OUTPUT:  1 2
with Ada.Text_IO; use Ada.Text_IO;
procedure Instance_Overloads_Its_Actual is
   generic
      with procedure Visit (N : Integer);
   procedure Twice;
   procedure Twice is
   begin
      Visit (1);
      Visit (2);
   end Twice;

   procedure Print (N : Integer) is
   begin
      Put (N'Image);
   end Print;
   procedure Print is new Twice (Print);
begin
   Print;
end Instance_Overloads_Its_Actual;
