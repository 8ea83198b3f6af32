procedure Frozen_Too_Early is
   generic
      type Item is private;
   package Boxes is
   end Boxes;

   package P is
      type Key is private;
      type Pair is array (1 .. 2) of Key;
      Limit : constant Integer;

      Keys : Pair;  -- ERROR premature-use: Key
      Copy : Integer := Limit;  -- ERROR premature-use: Limit
      package Key_Boxes is new Boxes (Key);  -- ERROR premature-use
   private
      type Key is range 0 .. 9;
      Limit : constant Integer := 3;
      Later : Pair := (1, 2);
   end P;
begin
   null;
end Frozen_Too_Early;
