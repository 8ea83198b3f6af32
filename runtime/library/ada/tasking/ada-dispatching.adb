package body Ada.Dispatching is

   procedure Yield is
   begin
      delay 0.0;
   end Yield;

end Ada.Dispatching;
