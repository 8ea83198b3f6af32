-- OUTPUT: taken
-- OUTPUT: finalized
-- OUTPUT: after
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
procedure Anonymous_Allocator is
begin
   declare
      type Resource is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (X : in out Resource) is
      begin
         Put_Line ("finalized");
      end Finalize;
      procedure Take (X : access Resource'Class) is
      begin
         Put_Line ("taken");
      end Take;
   begin
      Take (new Resource);
   end;
   Put_Line ("after");
end Anonymous_Allocator;
