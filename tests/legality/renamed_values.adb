procedure Renamed_Values is
   type Pair is record
      Left, Right : Integer;
   end record;
   type Couple is new Pair;
   Count : Integer := 2;
   Both  : Pair := (1, 2);
   Ratio : Float renames Float (Count);
   Other : Couple renames Couple (Both);
   Limit : Integer renames Integer'Last;
begin
   Ratio := 1.0;  -- ERROR not-a-variable
   Other.Left := 3;  -- ERROR not-a-variable
   Limit := 0;  -- ERROR not-a-variable
end Renamed_Values;
