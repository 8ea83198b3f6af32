procedure Resolution_Errors is
   package Units is
      type Metres is range 0 .. 1000;
      type Handle is private;
   private
      type Handle is record
         Id : Integer := 0;
      end record;
   end Units;
   type Point is record
      Width, Height : Integer := 0;
   end record;
   procedure Draw (P : Point; Scale : Float := 1.0) is null;
   procedure Show (N : Integer) is null;
   procedure Show (B : Boolean) is null;
   procedure Swap (A, B : in out Integer) is null;
   function Zero return Integer is (0);

   M : Units.Metres := 1;
   H : Units.Handle;
   P : Point;
   F : Float := 1.0;
   N : Integer := 1;
   K : constant Integer := 1;
   S : String (1 .. 2) := "ab";
begin
   M := M + 1;  -- ERROR no-matching-operator: not visible
   F := 1;  -- ERROR type-mismatch: found an integer
   F := F * N;  -- ERROR no-matching-operator
   N := P.Widht;  -- ERROR unknown-component
   N := H.Id;  -- ERROR unknown-component: private
   Draw (P, Scael => 2.0);  -- ERROR no-matching-call: no parameter
   Draw;  -- ERROR no-matching-call: missing
   Draw (N);  -- ERROR type-mismatch
   Show (F);  -- ERROR no-matching-call: no visible
   Show (Missing + 1);  -- ERROR unknown-name
   Zero;  -- ERROR wrong-kind-of-name
   K := 2;  -- ERROR not-a-variable
   Swap (N, K);  -- ERROR not-a-variable
   Swap (N, N);  -- ERROR overlapping-actuals
   S := "a" & N;  -- ERROR type-mismatch
   N := N'Frist;  -- ERROR invalid-attribute
   N := Integer ('a' = 'b');  -- ERROR ambiguous-expression
   N := Integer (S);  -- ERROR invalid-conversion
end Resolution_Errors;
