package Promises is
   type Link is access all Integer;
   subtype Sure_Link is not null Link;
   procedure Maybe (L : Link) is null;
   procedure Surely (L : Sure_Link) is null;

   procedure A (L : not null Link) renames Surely;
   procedure B (L : not null Link) renames Maybe;  -- ERROR null-not-excluded
   procedure C (N : Integer; M : Integer := N) is null;  -- ERROR invalid-profile: `N`

   generic
      with procedure Visit (L : not null Link);
   package Walks is
   end Walks;
   package D is new Walks (Surely);
   package E is new Walks (Maybe);  -- ERROR null-not-excluded

   package Counters is
      type Counter is protected interface;
      procedure Bump (C : Counter) is abstract;
      protected type Plain is new Counter with
         procedure Bump;  -- ERROR invalid-profile: variable
      end Plain;
   end Counters;

   package Names is
      type Base is tagged record
         Size : Integer;
      end record;
      type More is new Base with record
         Size : Float;  -- ERROR duplicate-declaration: inherits
      end record;
      procedure Late (B : Base) is null;  -- ERROR invalid-dispatching-operation: too late
   end Names;
end Promises;
