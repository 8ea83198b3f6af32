--  Correct code of kinds that are common in libraries.
with Ada.Text_IO; use Ada.Text_IO;

procedure Idioms is
   type Vector is array (1 .. 9) of Integer;

   procedure Least_So_Far (V : Vector; Cost : access function (N : Integer) return Float) is
      Least    : Integer := Integer'Last;
      Cheapest : Float := Float'Last;
      Low, Bargain, High : Positive;
      Most     : Integer := 0;
   begin
      for I in V'Range loop
         if V (I) < Least then
            Least := V (I);
            Low := I;
         end if;
         declare
            Price : constant Float := Cost (I);
         begin
            if Price < Cheapest then
               Cheapest := Price;
               Bargain := I;
            end if;
         end;
         if V (I) > Most then
            Most := V (I);
            High := I;
         end if;
      end loop;
      Put_Line (Low'Image & Bargain'Image);
      Put_Line (High'Image);  -- WARNING maybe-undefined-read
   end Least_So_Far;

   procedure Set_Of_Numbers is
      type Set is record
         Last    : Natural := 0;
         Members : Vector;
      end record;
      procedure Add (N : Integer; To : in out Set) is
      begin
         if (for all I in 1 .. To.Last => To.Members (I) /= N) then
            To.Last := To.Last + 1;
            To.Members (To.Last) := N;
         end if;
      end Add;
      Small : Set;
   begin
      for N in 5 .. 10 loop
         Add (N / 2, Small);
      end loop;
   end Set_Of_Numbers;

   procedure Unused_Hook (Score : out Integer) is null;

   procedure Found_By_Exception (V : Vector) is
      Found : exception;
      Where : Positive;
      procedure Visit (I : Positive) is
      begin
         if V (I) = 0 then
            Where := I;
            raise Found;
         elsif I < V'Last then
            Visit (I + 1);
         end if;
      end Visit;
   begin
      Visit (1);
   exception
      when Found =>
         Put_Line (Where'Image);
   end Found_By_Exception;
begin
   null;
end Idioms;
