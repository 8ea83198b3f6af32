with Nowhere;  -- ERROR unit-not-found
procedure Missing_Unit is
   type Holder is record
      Item : Nowhere.Item;
   end record;
   H     : Holder;
   Count : Integer;
begin
   for I in Nowhere.Index loop
      Nowhere.Fill (H.Item, I);
   end loop;
   Count := Count + 1;  -- WARNING undefined-read
end Missing_Unit;
