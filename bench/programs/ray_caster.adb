--  Rays cast at a ring of spheres: small arrays that are passed and returned by value, and whose
--  operators are loops of three turns.

with Ada.Numerics.Long_Elementary_Functions, Ada.Text_IO;

procedure Ray_Caster is

   use Ada.Numerics.Long_Elementary_Functions;

   type Axis is (X, Y, Z);
   type Vector is array (Axis) of Long_Float;

   function "-" (Left, Right : Vector) return Vector is
      Result : Vector;
   begin
      for Each in Axis loop
         Result (Each) := Left (Each) - Right (Each);
      end loop;
      return Result;
   end "-";

   function "*" (Scale : Long_Float; Item : Vector) return Vector is
      Result : Vector := Item;
   begin
      for Each of Result loop
         Each := Each * Scale;
      end loop;
      return Result;
   end "*";

   function Dot (Left, Right : Vector) return Long_Float is
      Sum : Long_Float := 0.0;
   begin
      for Each in Axis loop
         Sum := Sum + Left (Each) * Right (Each);
      end loop;
      return Sum;
   end Dot;

   function Unit (Item : Vector) return Vector is (1.0 / Sqrt (Dot (Item, Item)) * Item);

   type Sphere is record
      Centre : Vector;
      Radius : Long_Float;
   end record;

   Scene : array (1 .. 24) of Sphere;
   Light : constant Vector := Unit ((1.0, 2.0, -2.0));

   --  The brightness of what a ray from the origin meets first, from 0 to 9.
   function Shade (Direction : Vector) return Natural is
      Nearest : Long_Float := Long_Float'Last;
      Level   : Long_Float := 0.0;
   begin
      for Ball of Scene loop
         declare
            Along : constant Long_Float := Dot (Ball.Centre, Direction);
            Aside : constant Vector := Ball.Centre - Along * Direction;
            Room  : constant Long_Float := Ball.Radius**2 - Dot (Aside, Aside);
         begin
            if Room > 0.0 and then Along - Sqrt (Room) < Nearest then
               Nearest := Along - Sqrt (Room);
               Level := Dot (Unit (Nearest * Direction - Ball.Centre), Light);
            end if;
         end;
      end loop;
      return Natural (9.0 * Long_Float'Max (Level, 0.0));
   end Shade;

   Counts : array (0 .. 9) of Natural := (others => 0);
begin
   for Index in Scene'Range loop
      declare
         Angle : constant Long_Float := Long_Float (Index) * 0.26;
      begin
         Scene (Index) := ((7.0 * Cos (Angle), 7.0 * Sin (Angle), 20.0 + Angle), 1.5);
      end;
   end loop;
   for Row in -1_200 .. 1_200 loop
      for Column in -1_200 .. 1_200 loop
         declare
            Level : constant Natural :=
              Shade (Unit ((Long_Float (Column), Long_Float (Row), 2_600.0)));
         begin
            Counts (Level) := Counts (Level) + 1;
         end;
      end loop;
   end loop;
   for Level in Counts'Range loop
      Ada.Text_IO.Put_Line ("level" & Level'Image & " pixels" & Counts (Level)'Image);
   end loop;
end Ray_Caster;
