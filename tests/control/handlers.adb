-- OUTPUT: no return, and N is still 1
-- OUTPUT: HANDLERS.OOPS first
with Ada.Exceptions; use Ada.Exceptions;
with Ada.Text_IO;    use Ada.Text_IO;
procedure Handlers is
   Oops  : exception;
   Alias : exception renames Oops;
   procedure Fail (N : in out Integer) is
   begin
      N := 2;
      raise Oops with "first";
   end Fail;
   function Nothing (N : Integer) return Integer is
   begin
      if N > 5 then
         return N;
      end if;
   end Nothing;
   N : Integer := 1;
begin
   begin
      Fail (N);
   exception
      when Constraint_Error => Put_Line ("wrong handler");
      when Alias =>
         begin
            N := N + Nothing (N);
         exception
            when Program_Error => Put_Line ("no return, and N is still" & N'Image);
         end;
         raise;
   end;
exception
   when E : others => Put_Line (Exception_Name (E) & " " & Exception_Message (E));
end Handlers;
