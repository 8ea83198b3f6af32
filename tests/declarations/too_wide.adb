procedure Too_Wide is
   type R0 is record A, B, C, D, E, F, G, H, I, J : Integer; end record;
   type R1 is record A, B, C, D, E, F, G, H, I, J : R0; end record;
   type R2 is record A, B, C, D, E, F, G, H, I, J : R1; end record;
   type R3 is record A, B, C, D, E, F, G, H, I, J : R2; end record;
   type R4 is record A, B, C, D, E, F, G, H, I, J : R3; end record;  -- ERROR limit-exceeded
begin
   null;
end Too_Wide;
