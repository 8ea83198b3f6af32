procedure Mismatches is
   generic
      type Item is private;
      type Index is (<>);
      type Row is array (Index range <>) of Item;
   package Tables is
   end Tables;

   generic
      with package Table is new Tables (Character, others => <>);
      Cursor : in out Integer;
   package Readers is
   end Readers;

   generic
      type Parent (<>) is tagged private;
   package Mixins is
      type Mixed is new Parent with null record;
   end Mixins;

   type Lock is limited null record;
   type Root is tagged null record;
   type Locks is array (Positive range <>) of Lock;
   type Flags is array (Positive range <>) of Boolean;
   package Text is new Tables (Character, Positive, String);
   package Bits is new Tables (Boolean, Positive, Flags);
   Here  : Integer := 0;
   Fixed : constant Integer := 0;

   package A is new Tables (Lock, Positive, Locks);  -- ERROR generic-actual-mismatch: limited
   package B is new Tables (Character, Float, String);  -- ERROR generic-actual-mismatch: discrete
   package C is new Tables (Character, Natural, String);  -- ERROR generic-actual-mismatch: indexed
   package D is new Tables (Character, Positive);  -- ERROR invalid-instantiation: `Row`
   package E is new Tables (Character, Positive, Rows => String);  -- ERROR invalid-instantiation
   procedure F is new Tables (Character, Positive, String);  -- ERROR invalid-instantiation
   package G is new Readers (Text, Here);
   package H is new Readers (Bits, Here);  -- ERROR generic-actual-mismatch: `Item`
   package I is new Readers (Text, Fixed);  -- ERROR generic-actual-mismatch: variable
   package J is new Mixins (Root'Class);  -- ERROR invalid-derivation: class-wide

   generic
   procedure Ping;
   generic
   procedure Pong;
   procedure Ping is
      procedure Other is new Pong;
   begin
      null;
   end Ping;
   procedure Pong is
      procedure Other is new Ping;  -- ERROR invalid-instantiation: contains an instance
   begin
      null;
   end Pong;
begin
   null;
end Mismatches;
