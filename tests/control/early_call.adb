-- OUTPUT:  7
-- OUTPUT: called before its body
with Ada.Text_IO; use Ada.Text_IO;
procedure Early_Call is
begin
   for Round in 1 .. 2 loop
      begin
         declare
            function Late return Integer;
            X : constant Integer := (if Round = 2 then Late else 0);
            function Late return Integer is
            begin
               return 7;
            end Late;
         begin
            Put_Line (Integer'Image (X + Late));
         end;
      exception
         when Program_Error => Put_Line ("called before its body");
      end;
   end loop;
end Early_Call;
