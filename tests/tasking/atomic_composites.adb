-- OUTPUT: torn: FALSE
with Ada.Text_IO;
procedure Atomic_Composites is
   type Pair is record
      Left, Right : Integer;
   end record;
   type Quad is array (1 .. 4) of Character;
   type Atomic_Pair is new Pair with Atomic, Alignment => 8;
   type Holder is record
      Before : Integer := 0;
      Inner  : Atomic_Pair := (0, 0);
   end record;
   Shared  : Pair := (0, 0) with Atomic;
   Letters : Quad := "aaaa" with Atomic;
   Held    : constant access Holder := new Holder;
   Stop    : Boolean := False with Atomic;
   Torn    : Boolean := False;

   function Is_Torn (P : Pair) return Boolean is (P.Left /= P.Right);

   task Writer;
   task body Writer is
      N : Integer := 0;
   begin
      while not Stop loop
         N := (N + 1) mod 2;
         Shared := (N, N);
         Held.Inner := (N, N);
         declare
            C : constant Character := Character'Val (97 + N);
         begin
            Letters := (others => C);
         end;
      end loop;
   end Writer;
begin
   for Turn in 1 .. 200_000 loop
      declare
         Seen : constant Atomic_Pair := Held.Inner;
      begin
         Torn := Torn or Is_Torn (Shared) or Shared = (0, 1) or Letters = "bbaa" or Seen.Left /= Seen.Right;
      end;
   end loop;
   Stop := True;
   Ada.Text_IO.Put_Line ("torn: " & Torn'Image);
end Atomic_Composites;
