procedure Too_Many_Instances is
   generic package G0 is end;
   generic package G1 is
      package A is new G0; package B is new G0; package C is new G0; package D is new G0;
   end;
   generic package G2 is
      package A is new G1; package B is new G1; package C is new G1; package D is new G1;
   end;
   generic package G3 is
      package A is new G2; package B is new G2; package C is new G2; package D is new G2;
   end;
   generic package G4 is
      package A is new G3; package B is new G3; package C is new G3; package D is new G3;
   end;
   generic package G5 is
      package A is new G4; package B is new G4; package C is new G4; package D is new G4;
   end;
   package Huge is new G5;  -- ERROR limit-exceeded
begin
   null;
end Too_Many_Instances;
