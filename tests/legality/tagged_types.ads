package Tagged_Types is
   type Shape is abstract tagged null record;
   function Area (S : Shape) return Float is abstract;
   function Unit return Shape;  -- ERROR abstract-type

   type Point is tagged null record;
   function Origin return Point;
   procedure Hide (P : Point) is abstract;  -- ERROR invalid-dispatching-operation
   procedure Move (S : Shape; To : Point);  -- ERROR invalid-dispatching-operation: both
   overriding procedure Show (P : Point);  -- ERROR overriding-indicator

   package Heirs is
      type Base is tagged null record;
      function Make return Base;
      procedure Set (B : in out Base);

      type Same is new Base with null record;
      overriding procedure Set (S : Same);  -- ERROR nonconforming-profile
      type More is new Base with record  -- ERROR missing-overriding: Make
         Size : Integer;
      end record;
      type Bare is new Base;  -- ERROR invalid-derivation: extension part
   end Heirs;

   type Worker is task interface;
   type Idle is limited new Worker with null record;  -- ERROR invalid-derivation: task
   Any : Shape;  -- ERROR abstract-type
end Tagged_Types;
