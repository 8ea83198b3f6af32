-- A generic's specification is checked again with the actuals of each instance.
procedure Instance_Levels is
   type Outer is access all Integer;
   generic
      type Link is access all Integer;
   package Cells is
      Cell : aliased Integer := 0;
      Ref  : Link := Cell'Access;
   end Cells;
   package Fine is new Cells (Outer);
begin
   declare
      package Dangling is new Cells (Outer);  -- ERROR dangling-access: with these actuals
   begin
      null;
   end;
end Instance_Levels;
