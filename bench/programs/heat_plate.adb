--  Heat spreading through a plate with a hot edge, and a running mask over its picture: loops that
--  do the same to every element of large arrays.

with Ada.Text_IO;

procedure Heat_Plate is

   Size : constant := 240;

   type Plate is array (0 .. Size + 1, 0 .. Size + 1) of Float;
   type Byte is mod 2**8;
   type Picture is array (Positive range <>) of Byte;

   procedure Relax (From : Plate; To : in out Plate) is
   begin
      for Row in 1 .. Size loop
         for Column in 1 .. Size loop
            To (Row, Column) :=
              0.25 * (From (Row - 1, Column) + From (Row + 1, Column)
                      + From (Row, Column - 1) + From (Row, Column + 1));
         end loop;
      end loop;
   end Relax;

   procedure Blend (Onto : in out Picture; Layer : Picture; Key : Byte) is
   begin
      for Index in Onto'Range loop
         Onto (Index) := (Onto (Index) xor Layer (Index)) + Key;
      end loop;
   end Blend;

   Even, Odd   : Plate := (others => (others => 20.0));
   Shot, Trail : Picture (1 .. Size * Size) := (others => 0);
   Sum         : Natural := 0;
begin
   for Column in Even'Range (2) loop
      Even (0, Column) := 250.0;
      Odd (0, Column) := 250.0;
   end loop;
   for Step in 1 .. 8_000 loop
      Relax (Even, Odd);
      Relax (Odd, Even);
      if Step mod 2_000 = 0 then
         for Index in Shot'Range loop
            Shot (Index) := Byte (Even ((Index - 1) / Size + 1, (Index - 1) mod Size + 1));
         end loop;
         Ada.Text_IO.Put_Line ("step" & Step'Image & " degrees" & Shot (30 * Size + Size / 2)'Image);
      end if;
      Blend (Trail, Shot, Byte'Mod (Step));
   end loop;
   for Each of Trail loop
      Sum := (Sum * 31 + Natural (Each)) mod 1_000_003;
   end loop;
   Ada.Text_IO.Put_Line ("trail" & Sum'Image);
end Heat_Plate;
