--  A task that runs on may undo an assignment that comes after its start.
-- FLAGS: --uv-model strict
function Task_Takes_Value return Integer is
   type Pair is record
      Left, Right : Integer;
   end record;
   Shared, Half : Pair;

   task Swapper is
      entry Start;
      entry Finish;
   end Swapper;

   task body Swapper is
   begin
      accept Start;
      Shared := Half;
      accept Finish;
   end Swapper;
begin
   Shared := (1, 2);
   Swapper.Start;
   Swapper.Finish;
   return Shared.Right;  -- WARNING unproved-read: shared with a task
end Task_Takes_Value;
