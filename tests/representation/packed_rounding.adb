-- A small packed array of static bounds takes a power of two bytes, and is aligned to match.
-- OUTPUT:  9 16 2
-- OUTPUT:  20 32 4
-- OUTPUT:  40 64 8
-- OUTPUT:  70 128 16
-- OUTPUT:  136
-- OUTPUT:  24 32 32
-- OUTPUT:  64 96 32
-- OUTPUT: zTRUE
-- OUTPUT:  4 48
with Ada.Text_IO; use Ada.Text_IO;
procedure Packed_Rounding is
   type Bits is array (Positive range <>) of Boolean with Pack;
   type Sized is array (1 .. 24) of Boolean with Pack, Size => 24;
   type Odd is array (1 .. 24) of Boolean with Pack, Alignment => 1;
   subtype B9 is Bits (1 .. 9);
   subtype B20 is Bits (1 .. 20);
   subtype B40 is Bits (1 .. 40);
   subtype B70 is Bits (1 .. 70);
   subtype B130 is Bits (1 .. 130);
   type Pair is record
      Flag : Boolean;
      Set  : B20;
   end record;
   type Tight is record
      Set  : Sized;
      Last : Character;
   end record;
   for Tight use record
      Set  at 0 range 0 .. 23;
      Last at 3 range 0 .. 7;
   end record;
   type Row is array (1 .. 3) of B20;
   type Two is array (1 .. 2) of Sized with Pack;
   X : B20 := (others => True);
   Y : Tight := (Set => (others => False), Last => 'z');
begin
   Put_Line (B9'Size'Image & B9'Object_Size'Image & B9'Alignment'Image);
   Put_Line (B20'Size'Image & X'Size'Image & B20'Alignment'Image);
   Put_Line (B40'Size'Image & B40'Object_Size'Image & B40'Alignment'Image);
   Put_Line (B70'Size'Image & B70'Object_Size'Image & B70'Alignment'Image);
   Put_Line (B130'Object_Size'Image);
   Put_Line (Sized'Size'Image & Sized'Object_Size'Image & Odd'Object_Size'Image);
   Put_Line (Pair'Object_Size'Image & Row'Size'Image & Tight'Object_Size'Image);
   Y.Set := (others => True);
   Put_Line (Y.Last & X (20)'Image);
   Put_Line (Tight'Alignment'Image & Two'Object_Size'Image);
end Packed_Rounding;
