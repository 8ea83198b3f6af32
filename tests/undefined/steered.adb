--  Paths that only wrong data of the program's own would take are unproved, and draw no warning.
-- FLAGS: --uv-model strict
with Ada.Text_IO; use Ada.Text_IO;

procedure Steered (Text : String) is
   procedure Parser is
      Actions : constant array (Character) of Natural := ('a' => 1, 'b' => 2, others => 0);
      Pending : Character;
   begin
      for C of Text loop
         case Actions (C) is
            when 1      => Pending := C;
            when 2      => Put (Pending);  -- WARNING unproved-read: `Pending`
            when others => null;
         end case;
      end loop;
   end Parser;

   procedure Best_So_Far is
      Best   : Natural := 0;
      Winner : Positive;
   begin
      for I in 1 .. 100 loop
         declare
            Score : constant Natural := Get_Line'Length;
         begin
            if Score > Best then
               Best := Score;
               Winner := I;
            end if;
         end;
      end loop;
      Put (Winner'Image);  -- WARNING unproved-read: `Winner`
   end Best_So_Far;

   type Queue is record
      Count : Natural;
   end record;

   function Final (Q : Queue) return Positive is
      Last : Positive;
   begin
      for I in 1 .. Q.Count loop
         Last := I;
      end loop;
      return Last;  -- WARNING unproved-read: range may be empty
   end Final;
begin
   Parser;
   Best_So_Far;
   Put (Final ((Count => Text'Length))'Image);
end Steered;
