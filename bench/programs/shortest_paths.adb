--  Dijkstra's algorithm on a random graph, with vectors for the edges and an ordered set for the
--  frontier, then a tally of the distances in an ordered map.

with Ada.Containers.Ordered_Maps;
with Ada.Containers.Ordered_Sets;
with Ada.Containers.Vectors;
with Ada.Text_IO;

procedure Shortest_Paths is

   subtype Town is Positive range 1 .. 20_000;

   type Road is record
      Length : Natural;
      Target : Town;
   end record;

   function "<" (Left, Right : Road) return Boolean is
     (Left.Length < Right.Length
      or else (Left.Length = Right.Length and then Left.Target < Right.Target));

   package Road_Lists is new Ada.Containers.Vectors (Positive, Road);
   package Frontiers is new Ada.Containers.Ordered_Sets (Road);
   package Distances is new Ada.Containers.Vectors (Town, Natural);
   package Tallies is new Ada.Containers.Ordered_Maps (Natural, Positive);

   Roads : array (Town) of Road_Lists.Vector;
   Tally : Tallies.Map;
   Seed  : Long_Integer := 42;

   function Random (Limit : Positive) return Positive is
   begin
      Seed := Seed * 48_271 mod 2_147_483_647;
      return Natural (Seed mod Long_Integer (Limit)) + 1;
   end Random;

   procedure Explore (Start : Town) is
      Best     : Distances.Vector :=
        Distances.To_Vector (Natural'Last, Ada.Containers.Count_Type (Town'Last));
      Frontier : Frontiers.Set;
   begin
      Best (Start) := 0;
      Frontier.Insert ((0, Start));
      while not Frontier.Is_Empty loop
         declare
            Nearest : constant Road := Frontier.First_Element;
         begin
            Frontier.Delete_First;
            for Onward of Roads (Nearest.Target) loop
               if Nearest.Length + Onward.Length < Best (Onward.Target) then
                  Frontier.Exclude ((Best (Onward.Target), Onward.Target));
                  Best (Onward.Target) := Nearest.Length + Onward.Length;
                  Frontier.Insert ((Best (Onward.Target), Onward.Target));
               end if;
            end loop;
         end;
      end loop;
      for Distance of Best loop
         if Tally.Contains (Distance) then
            Tally (Distance) := Tally (Distance) + 1;
         else
            Tally.Insert (Distance, 1);
         end if;
      end loop;
   end Explore;

   Commonest : Natural := 0;
begin
   for Own of Roads loop
      for Count in 1 .. 6 loop
         declare
            Length : constant Positive := Random (100);
         begin
            Own.Append (Road'(Length, Random (Town'Last)));
         end;
      end loop;
   end loop;
   for Trip in 1 .. 20 loop
      Explore (Random (Town'Last));
   end loop;
   for Position in Tally.Iterate loop
      if Tallies.Element (Position) > Tally (Commonest) then
         Commonest := Tallies.Key (Position);
      end if;
   end loop;
   Ada.Text_IO.Put_Line ("distances" & Tally.Length'Image & " commonest" & Commonest'Image);
end Shortest_Paths;
