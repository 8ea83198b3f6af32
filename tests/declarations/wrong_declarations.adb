procedure Wrong_Declarations is
   Count : Integer := 1;
   Count : Float := 1.0;  -- ERROR duplicate-declaration
   Total : Integer := Total;  -- ERROR unknown-name: before the end of its declaration
   Other : Integer := Cuont;  -- ERROR unknown-name

   subtype Name is String (1 .. 8);
   Short : Name (1 .. 4);  -- ERROR invalid-constraint: constrained already
   Grid  : String (1 .. 2, 1 .. 2);  -- ERROR invalid-constraint

   type Pair (Low, High : Integer) is null record;
   Half : Pair (Low => 1);  -- ERROR invalid-constraint: High

   type Node;  -- ERROR missing-completion
   type Huge is mod 2 ** 200;  -- ERROR invalid-type-definition

   package Hidden is
      type Key is private;  -- ERROR missing-completion
      None : constant Integer;  -- ERROR missing-completion
   end Hidden;

   procedure Forgotten;  -- ERROR missing-completion
   procedure Step (By : Integer := 1);
   procedure Step (By : Integer := 2) is null;  -- ERROR nonconforming-profile: default

   package body Stray is  -- ERROR invalid-completion
   end Stray;
begin
   null;
end Wrong_Declarations;
