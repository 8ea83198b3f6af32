package Views is
   subtype Even is Integer with Dynamic_Predicate => Even mod 2 = 0;
   generic
      type Index is (<>);
   package Tables is
      type Table is array (Index range <>) of Boolean;
   end Tables;
   package Plain is new Tables (Positive);
   package Holed is new Tables (Even);  -- ERROR generic-actual-mismatch: predicate

   type Queue is limited interface;
   type Shared is synchronized new Queue with private;
   type Local is limited new Queue with private;
private
   type Shared is limited new Queue with null record;  -- ERROR invalid-full-view: synchronized
   task type Local is new Queue with  -- ERROR invalid-full-view: synchronized
   end Local;
end Views;
