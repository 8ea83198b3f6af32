-- OUTPUT:  8 3 3 6
-- OUTPUT:  54 201 54
-- OUTPUT:  16814
-- OUTPUT: LOW-3 134
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Conversion;
procedure Packing is
   type Byte is mod 256;
   type Word is mod 2**16;
   type Flags is array (0 .. 7) of Boolean with Pack;
   type Mode is (Off, Low, High);
   for Mode use (Off => 1, Low => 2, High => 6);
   type Small is range -4 .. 3;
   type Plain is record
      M : Mode;
      S : Small;
      F : Flags;
      B : Boolean;
   end record;
   type Register is new Plain;
   for Register use record
      M at 0 range 0 .. 2;
      S at 0 range 3 .. 5;
      F at 0 range 6 .. 13;
      B at 1 range 6 .. 7;
   end record;
   for Register'Size use 16;
   function To_Byte is new Ada.Unchecked_Conversion (Flags, Byte);
   function To_Word is new Ada.Unchecked_Conversion (Register, Word);

   F : Flags := (1 | 2 => True, others => False);
   P : Plain := (High, -3, F, True);
   R : Register := Register (P);
   B : Byte with Import, Address => F'Address;
begin
   Put_Line (Flags'Size'Image & Mode'Size'Image & R.S'Size'Image & R.F'First_Bit'Image);
   F (3 .. 7) := F (0 .. 4);
   Put_Line (To_Byte (F)'Image & To_Byte (not F)'Image & B'Image);
   Put_Line (To_Word (R)'Image);
   R.F (7) := True;
   R.M := Mode'Pred (R.M);
   P := Plain (R);
   Put_Line (P.M'Image & P.S'Image & To_Byte (P.F)'Image);
end Packing;
