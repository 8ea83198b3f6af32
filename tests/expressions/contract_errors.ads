package Contract_Errors is
   type Table is array (1 .. 9) of Integer;
   Data : Table := (others => 0);

   function Get (N : Integer) return Integer
     with Post => Get'Result'Old = N;  -- ERROR invalid-attribute: no value yet
   procedure Clear (N : Integer)
     with Post => (if N in Table'Range then Data (N)'Old >= 0);  -- ERROR invalid-attribute: plain name
   procedure Reset (N : Integer)
     with Post => (if N in Table'Range then Data'Old (N) >= 0);
   procedure Check
     with Pre => Data'Old (1) = 0;  -- ERROR invalid-attribute: only in a postcondition
end Contract_Errors;
