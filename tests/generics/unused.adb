-- In a generic that is never instantiated, inner instances and formal packages have their bodies
-- all the same: what those assign is defined.
procedure Unused is
   generic
      Start : Integer;
   package Cells is
      Value : Integer;
      procedure Get (X : out Integer);
   end Cells;

   package body Cells is
      procedure Get (X : out Integer) is
      begin
         X := Start;
      end Get;
   begin
      Value := Start;
   end Cells;

   generic
      with package Other is new Cells (<>);
   function Sum return Integer;

   function Sum return Integer is
      package Own is new Cells (3);
      A, B, C : Integer;
   begin
      Own.Get (A);
      Other.Get (B);
      return A + B + Own.Value
        + C;  -- WARNING undefined-read
   end Sum;
begin
   null;
end Unused;
