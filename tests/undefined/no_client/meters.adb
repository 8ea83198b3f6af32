package body Meters is
   procedure Calibrate (M : in out Meter; Scale : Positive) is
   begin
      M.Scale := Scale;
   end Calibrate;

   procedure Tick (M : in out Meter) is
   begin
      M.Ticks := M.Ticks + 1;  -- WARNING maybe-undefined-read: Ticks
      M.Latest := 1;
      M.Is_Used := True;
   end Tick;

   function Reading (M : Meter) return Natural is
   begin
      if not M.Is_Used then
         return 0;
      end if;
      return M.Latest
        * M.Scale;  -- WARNING unproved-read: must first call
   end Reading;
end Meters;
