package Promises is
   type Link is access all Integer;
   subtype Sure_Link is not null Link;
   Maybe  : Link;
   Surely : Sure_Link := new Integer;
   A : not null Link renames Surely;
   B : not null Link renames Maybe;  -- ERROR null-not-excluded

   generic
      Start : in out Sure_Link;
   package Walks is
      First : not null Link renames Start;
   end Walks;
   package D is new Walks (Surely);
   package E is new Walks (Maybe);  -- ERROR null-not-excluded: with these actuals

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
