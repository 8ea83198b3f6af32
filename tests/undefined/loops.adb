--  Loops that must run, first turns, and variables that are declared afresh.
with Ada.Text_IO; use Ada.Text_IO;

procedure Loops is
   type Vector is array (Positive range <>) of Integer;

   procedure Show (N : Integer) is
   begin
      Put_Line (N'Image);
   end Show;

   procedure Must_Run (N : Positive; M : Natural) is
      X, Y, Z : Integer;
   begin
      for I in 1 .. N loop
         X := I;
      end loop;
      for I in reverse 0 .. M loop
         Y := I;
      end loop;
      for I in 1 .. M loop
         Z := I;
      end loop;
      Show (X + Y);
      Show (Z);  -- WARNING maybe-undefined-read: `Z`
   end Must_Run;

   procedure Until_Done (N : Integer) is
      Done  : Boolean := False;
      Count : Natural := 0;
      X, Y  : Integer;
   begin
      while not Done loop
         X := N;
         Done := N > Count;
      end loop;
      while Count < 3 loop
         Count := Count + 1;
         Y := Count;
      end loop;
      Show (X + Y);
   end Until_Done;

   procedure First_Turn (V : Vector) is
      Best, Previous, Late : Integer;
      First : Boolean := True;
   begin
      for I in V'Range loop
         if I = V'First or else V (I) > Best then
            Best := V (I);
         end if;
      end loop;
      for E of V loop
         if not First then
            Show (E - Previous);
         end if;
         First := False;
         Previous := E;
      end loop;
      for I in 1 .. 1000 loop
         if I > 1 then
            Show (Late);  -- WARNING maybe-undefined-read
         end if;
         if I >= 2 then
            Late := I;
         end if;
      end loop;
      if V'Length > 0 then
         Show (Best);
      end if;
   end First_Turn;

   procedure Some_Turn is
      X, Y, Z : Integer;
   begin
      for I in 1 .. 1000 loop
         if I = 500 then
            X := I;
         end if;
         if I <= 3 then
            Y := I;
         end if;
         if I = 1001 then
            Z := I;
         end if;
      end loop;
      Show (X + Y);
      Show (Z);  -- WARNING maybe-undefined-read
   end Some_Turn;

   procedure Even_Turn is
      X : Integer;
   begin
      for I in 1 .. 5 loop
         if I mod 2 = 0 then
            X := I;
         end if;
      end loop;
      Show (X);
   end Even_Turn;

   procedure Afresh (N : Natural) is
   begin
      for I in 1 .. N loop
         declare
            X : Integer;
         begin
            if I = 1 then
               X := 0;
            end if;
            Show (X);  -- WARNING maybe-undefined-read
         end;
      end loop;
   end Afresh;

   procedure Search (V : Vector; Key : Integer) is
      I     : Integer := V'First;
      Found : Boolean := False;
      Where, Other : Integer;
   begin
      while I <= V'Last and not Found loop
         if V (I) = Key then
            Found := True;
            Where := I;
         end if;
         I := I + 1;
      end loop;
      if Found then
         Show (Where);
      end if;
      I := V'First;
      while I <= V'Last loop
         if V (I) > Key then
            Other := V (I);
            exit;
         end if;
         I := I + 1;
      end loop;
      if I <= V'Last then
         Show (Other);
      end if;
   end Search;

   procedure Guarded_Before (N : Natural) is
      Rest : Natural := N;
      X    : Integer;
   begin
      if N = 0 then
         return;
      end if;
      while Rest > 0 loop
         X := Rest mod 10;
         Rest := Rest / 10;
      end loop;
      Show (X);
   end Guarded_Before;

   procedure Same_Range (N : Natural) is
      X : Integer;
   begin
      for I in 1 .. N loop
         X := I;
      end loop;
      for J in 1 .. N loop
         Show (X + J);
      end loop;
   end Same_Range;

   procedure Machine (Text : String) is
      type State is (Outside, Inside);
      Now   : State := Outside;
      Start : Positive;
   begin
      for I in Text'Range loop
         case Now is
            when Outside =>
               if Text (I) /= ' ' then
                  Start := I;
                  Now := Inside;
               end if;
            when Inside =>
               if Text (I) = ' ' then
                  Put_Line (Text (Start .. I));
                  Now := Outside;
               end if;
         end case;
      end loop;
      if Now = Inside then
         Put_Line (Text (Start .. Text'Last));
      end if;
   end Machine;

   procedure Three_States (N : Natural) is
      type State is (Idle, Running, Stopped);
      Now         : State := Idle;
      Phase       : Natural := 0;
      Start, Late : Integer;
      Mark        : Integer;
   begin
      for I in 1 .. N loop
         case Now is
            when Idle =>
               if I mod 7 = 2 then
                  Start := I;
                  Now := Running;
               end if;
            when Running =>
               Now := Stopped;
            when Stopped =>
               Show (Start);
               Show (Late);  -- WARNING maybe-undefined-read
               Late := I;
         end case;
         if Phase = 0 then
            Mark := I;
            Phase := 1;
         elsif Phase = 1 then
            Phase := 2;
         elsif Phase = 2 then
            Phase := 3;
         else
            Show (Mark);
         end if;
      end loop;
   end Three_States;

   procedure Two_Back (V : Vector) is
      Seen : Natural := 0;
      Last, Before : Integer;
   begin
      for E of V loop
         if Seen >= 2 then
            Show (Before + Last);
         end if;
         if Seen >= 1 then
            Before := Last;
         end if;
         Last := E;
         Seen := Seen + 1;
      end loop;
   end Two_Back;

   procedure Accumulates (N : Natural) is
      Sum : Integer;
   begin
      for I in 1 .. N loop
         Sum := Sum + I;  -- WARNING maybe-undefined-read
      end loop;
      Show (Sum);
   end Accumulates;
begin
   null;
end Loops;
