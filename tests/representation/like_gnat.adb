-- OUTPUT:  8 8 8 16 1 8 32
-- OUTPUT:  48 96 40 64 128 8 4
-- OUTPUT:  32 0 0 1 8 64
with Ada.Text_IO; use Ada.Text_IO;
with Interfaces;  use Interfaces;
procedure Like_Gnat is
   type Shared_Flag is new Boolean with Atomic;
   type Twelve is mod 2 ** 12;
   type Flags is array (1 .. 8) of Boolean with Pack, Independent_Components;
   type Signals is array (1 .. 8) of Boolean with Pack, Atomic_Components;
   type Shared is array (1 .. 8) of Shared_Flag with Pack;
   type Codes is array (1 .. 8) of Twelve with Pack;
   pragma Independent_Components (Codes);
   type Pins is array (1 .. 8) of Boolean with Pack, Volatile_Components;
   type Status is record
      Ready : Boolean;
      Busy  : Boolean with Atomic;
      Count : Integer with Independent;
   end record with Pack;

   type Peer is record
      Host : Unsigned_32;
      Port : Unsigned_16;
   end record with Object_Size => 48;
   type Peers is array (1 .. 2) of Peer;
   type Odd is record
      Host : Unsigned_32;
      Kind : Unsigned_8;
   end record with Object_Size => 40;
   type Colour is array (1 .. 3) of Unsigned_8 with Object_Size => 64;
   type Colours is array (1 .. 2) of Colour;
   type Pair is record
      Left, Right : Integer;
   end record with Atomic;
   type Quad is array (1 .. 4) of Character with Atomic;

   type Sorted is record
      Flag  : Boolean;
      Count : Integer;
   end record with Pack;
   type Kept is record
      Flag  : Boolean;
      Count : Integer;
   end record with Pack;
   pragma No_Component_Reordering (Kept);
   type Either (Wide : Boolean := False) is record
      Kind : Character;
      case Wide is
         when False => Small : Character;
         when True  => Large : Long_Float;
      end case;
   end record;

   S : constant Status := (True, True, 0);
   A : constant Sorted := (True, 0);
   K : constant Kept := (True, 0);
   E : constant Either := (False, 'k', 's');
begin
   Put_Line
     (Flags'Component_Size'Image & Signals'Component_Size'Image & Shared'Component_Size'Image
      & Codes'Component_Size'Image & Pins'Component_Size'Image & Integer'Image (8 * S.Busy'Position)
      & Integer'Image (8 * S.Count'Position));
   Put_Line
     (Peer'Object_Size'Image & Peers'Size'Image & Odd'Object_Size'Image & Colour'Object_Size'Image
      & Colours'Size'Image & Pair'Alignment'Image & Quad'Alignment'Image);
   Put_Line
     (Integer'Image (8 * A.Flag'Position) & A.Count'Position'Image & K.Flag'Position'Image & K.Count'First_Bit'Image
      & Integer'Image (8 * E.Kind'Position) & Integer'Image (8 * E.Small'Position));
end Like_Gnat;
