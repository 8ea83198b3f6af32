package Places is
   procedure P is  -- ERROR misplaced-construct: a body cannot
   begin
      null;
   end P;
   entry E;  -- ERROR misplaced-construct
   type Formal is range <>;  -- ERROR misplaced-construct
   type R is record
      A : array (1 .. 2) of Integer;  -- ERROR misplaced-construct: anonymous array
      B : constant Integer := 1;  -- ERROR misplaced-construct: cannot be constant
   end record;
   procedure Q (S : String (1 .. 2));  -- ERROR misplaced-construct: a constraint
end Places;
