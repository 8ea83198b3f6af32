--  Calls and little else: Fibonacci, Takeuchi's function, and permutations visited by a callback.

with Ada.Text_IO;

procedure Recursion is

   function Fibonacci (N : Natural) return Natural is
     (if N < 2 then N else Fibonacci (N - 1) + Fibonacci (N - 2));

   function Tak (X, Y, Z : Integer) return Integer is
     (if Y >= X then Z else Tak (Tak (X - 1, Y, Z), Tak (Y - 1, Z, X), Tak (Z - 1, X, Y)));

   procedure Permute
     (Text : in out String; From : Positive; Visit : not null access procedure (Text : String))
   is
      procedure Swap (Other : Positive) is
         Held : constant Character := Text (From);
      begin
         Text (From) := Text (Other);
         Text (Other) := Held;
      end Swap;
   begin
      if From = Text'Last then
         Visit (Text);
         return;
      end if;
      for Other in From .. Text'Last loop
         Swap (Other);
         Permute (Text, From + 1, Visit);
         Swap (Other);
      end loop;
   end Permute;

   Letters : String := "abcdefghij";
   Rising  : Natural := 0;

   procedure Count (Text : String) is
   begin
      if Text (1 .. 3) < Text (4 .. 6) then
         Rising := Rising + 1;
      end if;
   end Count;
begin
   Ada.Text_IO.Put_Line ("fibonacci" & Natural'Image (Fibonacci (38)));
   Ada.Text_IO.Put_Line ("tak" & Integer'Image (Tak (32, 22, 12)));
   Permute (Letters, 1, Count'Access);
   Ada.Text_IO.Put_Line ("rising" & Natural'Image (Rising));
end Recursion;
