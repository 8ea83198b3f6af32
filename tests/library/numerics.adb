with Ada.Long_Float_Text_IO;
with Ada.Numerics.Discrete_Random;
with Ada.Numerics.Long_Complex_Arrays;
with Ada.Numerics.Long_Complex_Elementary_Functions; use Ada.Numerics.Long_Complex_Elementary_Functions;
with Ada.Numerics.Long_Complex_Types; use Ada.Numerics.Long_Complex_Types;
with Ada.Numerics.Long_Elementary_Functions; use Ada.Numerics.Long_Elementary_Functions;
with Ada.Numerics.Long_Real_Arrays; use Ada.Numerics.Long_Real_Arrays;
with Ada.Text_IO; use Ada.Text_IO;

procedure Numerics is
   subtype Face is Integer range 1 .. 6;
   package Dice is new Ada.Numerics.Discrete_Random (Face);

   procedure Show (Values : Real_Vector) is
   begin
      for X of Values loop
         Ada.Long_Float_Text_IO.Put (X, Fore => 3, Aft => 4, Exp => 0);
      end loop;
      New_Line;
   end Show;

   A     : constant Real_Matrix := ((2.0, 1.0), (1.0, 3.0));
   Z     : constant Complex := Sqrt (Complex'(3.0, 4.0)) / Complex'(0.0, 2.0);
   W     : constant Complex := Arcsin (Sin (Complex'(0.5, -0.25)));
   Die   : Dice.Generator;
   Seen  : array (Face) of Natural := (others => 0);
   Throw : Face;
begin
   Show ((Sin (30.0, Cycle => 360.0), Cos (180.0, 360.0), Log (8.0, Base => 2.0), Arctan (1.0, -1.0)));
   Show (Solve (A, Real_Vector'(3.0, 5.0)) & Determinant (A) & Eigenvalues (A));
   Show ((Z.Re, Z.Im, W.Re, W.Im));
   Show (Ada.Numerics.Long_Complex_Arrays.Eigenvalues ((((3.0, 0.0), (0.0, 1.0)), ((0.0, -1.0), (3.0, 0.0)))));
   for Each in 1 .. 6_000 loop
      Throw := Dice.Random (Die);
      Seen (Throw) := Seen (Throw) + 1;
   end loop;
   Put_Line (Boolean'Image (for all N of Seen => N in 900 .. 1_100));
   Show ((1 => Sqrt (Long_Float (-Seen (1)))));
exception
   when Ada.Numerics.Argument_Error => Put_Line ("Argument_Error");
end Numerics;
