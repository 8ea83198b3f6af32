-- OUTPUT:  2 4 4 1 0 3 4
-- OUTPUT:  1 3 2 0 0 13
-- OUTPUT:  18446744073709551615 6148914691236517205TRUE
-- OUTPUT:  38 0 255 57 201
-- OUTPUT: a conversion does not wrap
with Ada.Text_IO; use Ada.Text_IO;
with Interfaces;  use Interfaces;
procedure Modular is
   type Seven is mod 7;
   type Nibble is mod 16;
   S : Seven := 5;
   N : Nibble := 13;
   W : Unsigned_64 := Unsigned_64'Last;
   B : Unsigned_8 := 16#93#;
   I : Integer := -3;
begin
   Put_Line (Seven'Image (S + 4) & Seven'Image (2 - S) & Seven'Image (S * S) & Seven'Image (not S)
             & Seven'Image (S or 2) & Seven'Image (S**5) & Seven'Image (Seven'Mod (I)));
   Put_Line (Nibble'Image (N + 4) & Nibble'Image (-N) & Nibble'Image (not N) & Nibble'Image (2**(-I + 1))
             & Nibble'Image (Nibble'Succ (N + 2)) & Nibble'Image (Nibble'Mod (I)));
   Put_Line (W'Image & Unsigned_64'Image (W / 3) & Boolean'Image (Unsigned_64'Pos (W) > 2**63));
   Put_Line (Shift_Left (B, 1)'Image & Shift_Right (B, 8)'Image & Shift_Right_Arithmetic (B, 9)'Image
             & Rotate_Left (B, 12)'Image & Rotate_Right (B, 1)'Image);
   N := Nibble (I);
exception
   when Constraint_Error => Put_Line ("a conversion does not wrap");
end Modular;
