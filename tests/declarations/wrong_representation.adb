procedure Wrong_Representation is
   type Byte is range 0 .. 255;
   for Byte'Size use 7;  -- ERROR invalid-aspect: at least 8 bits

   type Level is (Low, High);
   for Level use (Low => 2, High => 1);  -- ERROR invalid-aspect: rise

   type Register is record
      A, B : Boolean;
   end record;
   for Register use record
      A at 0 range 0 .. 3;
      B at 0 range 3 .. 4;  -- ERROR invalid-aspect: overlap
   end record;

   type Digit is range 0 .. 9;
   Zero : Digit := 0;
   for Digit'Size use 8;  -- ERROR already-frozen

   pragma Inline (Missing);  -- ERROR invalid-pragma
   pragma Made_Up;  -- WARNING unknown-pragma
begin
   null;
end Wrong_Representation;
