package Types is
   type Later;
   Early : Later;  -- ERROR incomplete-type
   type Later is record
      Text : String;  -- ERROR indefinite-subtype
   end record;

   type Buffer (Size : Natural) is record
      Text  : String (1 .. Size);
      More  : String (0 .. Size + 1);  -- ERROR invalid-discriminant: alone
      Fill  : Integer range 0 .. Size;  -- ERROR invalid-discriminant: scalar
      Count : Integer := Size;
   end record;
   Unsized : Buffer;  -- ERROR indefinite-subtype
   type Scaled (Factor : Float) is null record;  -- ERROR invalid-discriminant
   type Half (A : Boolean := True; B : Boolean) is null record;  -- ERROR invalid-discriminant

   type Lock is limited null record;
   type Copied is private;
   type Sized is private;
   type Ring is private;

   function "abs" (X, Y : Lock) return Lock;  -- ERROR invalid-profile
   procedure Fill (X : out Integer := 0);  -- ERROR invalid-profile
private
   type Copied is new Lock;  -- ERROR invalid-full-view: limited
   type Sized is new String;  -- ERROR invalid-full-view: definite
   type Rings is array (1 .. 2) of Ring;
   type Ring is record  -- ERROR invalid-type-definition: contains itself
      Inner : Rings;
   end record;
end Types;
