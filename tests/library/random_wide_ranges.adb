-- OUTPUT: TRUE TRUE TRUE TRUE TRUE
with Ada.Numerics.Discrete_Random;
with Ada.Text_IO;
procedure Random_Wide_Ranges is
   generic
      type Number is (<>);
      Low, Middle, High : Number;
   procedure Covers;

   procedure Covers is
      package Draws is new Ada.Numerics.Discrete_Random (Number);
      Source : Draws.Generator;
      Drawn  : constant array (1 .. 200) of Number := (others => Draws.Random (Source, Low, High));
   begin
      Ada.Text_IO.Put (Boolean'Image ((for all N of Drawn => N in Low .. High)
                                      and (for some N of Drawn => N < Middle)
                                      and (for some N of Drawn => N > Middle)) & " ");
   end Covers;

   type Key is mod 2**128;
   subtype Wide is Long_Long_Long_Integer;
   procedure All_Keys is new Covers (Key, 0, 2**127, Key'Last);
   procedure Top_Keys is new Covers (Key, Key'Last - 4, Key'Last - 2, Key'Last);
   procedure All_Signed is new Covers (Wide, Wide'First, 0, Wide'Last);
   procedure Some_Signed is new Covers (Wide, -2**70, 2**69, 2**71);
   procedure Small is new Covers (Integer, -9, -5, -1);
begin
   All_Keys;
   Top_Keys;
   All_Signed;
   Some_Signed;
   Small;
end Random_Wide_Ranges;
