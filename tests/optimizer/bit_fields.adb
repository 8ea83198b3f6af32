-- Fields of a record or a packed array that lives in a register keep their neighbours and signs.
-- OUTPUT:  5 TRUE-7 513 33685405
-- OUTPUT:  33825
with Ada.Text_IO, Ada.Unchecked_Conversion, Interfaces;
procedure Bit_Fields is
   use Interfaces;
   type Small is range -2048 .. 2047;
   type Three is mod 8;
   type Register is record
      Mode  : Three;
      Flag  : Boolean;
      Level : Small;
      Count : Unsigned_16;
   end record with Size => 32;
   for Register use record
      Mode  at 0 range 0 .. 2;
      Flag  at 0 range 3 .. 3;
      Level at 0 range 4 .. 15;
      Count at 2 range 0 .. 15;
   end record;
   type Set is array (1 .. 16) of Boolean with Pack, Size => 16;
   function To_Register is new Ada.Unchecked_Conversion (Unsigned_32, Register);
   function To_Word is new Ada.Unchecked_Conversion (Register, Unsigned_32);
   function To_Word is new Ada.Unchecked_Conversion (Set, Unsigned_16);

   Start   : Unsigned_32 := 16#0201_0024# with Volatile;
   Item    : Register := To_Register (Start);
   Members : Set := (others => True);
begin
   Item.Mode := Item.Mode + 1;
   Item.Flag := not Item.Flag;
   Item.Level := Item.Level - 9;
   Ada.Text_IO.Put_Line
     (Item.Mode'Image & " " & Item.Flag'Image & Item.Level'Image & Item.Count'Image
      & To_Word (Item)'Image);
   for Index in Members'Range loop
      Members (Index) := Index mod Integer (Item.Mode) = 1 and Members (Index);
   end loop;
   Ada.Text_IO.Put_Line (To_Word (Members)'Image);
end Bit_Fields;
