-- OUTPUT:  12 128
with Ada.Text_IO;
procedure Shift_Operators is
   type Byte is mod 256;
   pragma Provide_Shift_Operators (Byte);
   Three : Byte := 3;
begin
   Ada.Text_IO.Put_Line (Shift_Left (Three, 2)'Image & Rotate_Right (Three - 2, Amount => 1)'Image);
end Shift_Operators;
