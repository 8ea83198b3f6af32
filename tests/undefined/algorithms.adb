--  Textbook algorithms that fill their arrays as they go. None draws a warning.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure Algorithms is
   procedure Show (N : Integer) is begin Put_Line (N'Image); end Show;
   type Vec is array (Integer range <>) of Integer;
   procedure Ring is
      Q : Vec (0 .. 7); Head, Tail, Count : Natural := 0;
   begin
      for I in 1 .. Argument_Count loop
         if Argument (I) = "p" and Count < 8 then Q (Tail) := I; Tail := (Tail + 1) mod 8; Count := Count + 1;
         elsif Count > 0 then Show (Q (Head)); Head := (Head + 1) mod 8; Count := Count - 1; end if;
      end loop;
   end Ring;

   procedure Queue is
      Q : Vec (1 .. 50); Head : Positive := 1; Tail : Natural := 1;
   begin
      Q (1) := 1;
      while Head <= Tail loop
         if Q (Head) < 20 then Tail := Tail + 1; Q (Tail) := Q (Head) * 2; end if;
         Head := Head + 1;
      end loop;
   end Queue;

   procedure Insertion is
      A : Vec (1 .. 20); N : Natural := 0; J : Natural;
   begin
      for I in 1 .. Argument_Count loop
         J := N;
         while J > 0 and then A (J) > I loop A (J + 1) := A (J); J := J - 1; end loop;
         A (J + 1) := I; N := N + 1;
      end loop;
      for I in 1 .. N loop Show (A (I)); end loop;
   end Insertion;

   procedure Heap is
      A : Vec (1 .. 20); N : Natural := 0; J : Natural;
   begin
      for I in 1 .. Argument_Count loop
         N := N + 1; J := N;
         while J > 1 and then A (J / 2) > I loop A (J) := A (J / 2); J := J / 2; end loop;
         A (J) := I;
      end loop;
      if N > 0 then Show (A (1)); end if;
   end Heap;

   procedure Pascal is
      P : array (0 .. 9, 0 .. 9) of Integer;
   begin
      for I in 0 .. 9 loop
         P (I, 0) := 1; P (I, I) := 1;
         for J in 1 .. I - 1 loop P (I, J) := P (I - 1, J - 1) + P (I - 1, J); end loop;
      end loop;
      for J in 0 .. 9 loop Show (P (9, J)); end loop;
   end Pascal;

   procedure Flat (R, C : Positive) is
      A : Vec (0 .. R * C - 1);
   begin
      for I in 0 .. R - 1 loop for J in 0 .. C - 1 loop A (I * C + J) := 0; end loop; end loop;
      for E of A loop Show (E); end loop;
   end Flat;

   procedure Primes is
      P : Vec (1 .. 25); N : Natural := 0; Ok : Boolean;
   begin
      for C in 2 .. 100 loop
         Ok := True;
         for I in 1 .. N loop if C mod P (I) = 0 then Ok := False; end if; end loop;
         if Ok then N := N + 1; P (N) := C; end if;
      end loop;
      for E of P loop Show (E); end loop;
   end Primes;

   procedure Mergesort (A : in out Vec; Lo, Mid, Hi : Integer) is
      T : Vec (Lo .. Hi); I : Integer := Lo; J : Integer := Mid + 1; K : Integer := Lo;
   begin
      while I <= Mid and J <= Hi loop
         if A (I) < A (J) then T (K) := A (I); I := I + 1; else T (K) := A (J); J := J + 1; end if; K := K + 1;
      end loop;
      while I <= Mid loop T (K) := A (I); I := I + 1; K := K + 1; end loop;
      while J <= Hi loop T (K) := A (J); J := J + 1; K := K + 1; end loop;
      for X in Lo .. Hi loop A (X) := T (X); end loop;
   end Mergesort;

   procedure Hex (S : String) is
      H : String (1 .. 2 * S'Length); P : Positive := 1;
   begin
      for C of S loop H (P) := C; H (P + 1) := C; P := P + 2; end loop;
      Put_Line (H);
   end Hex;

   procedure Pad (S : String) is
      F : String (1 .. 12); L : constant Natural := Natural'Min (S'Length, 12);
   begin
      F (1 .. L) := S (S'First .. S'First + L - 1);
      for I in L + 1 .. F'Last loop F (I) := ' '; end loop;
      Put_Line (F);
   end Pad;

   procedure Two_Rows (N : Positive) is
      Prev, Cur : Vec (0 .. N);
   begin
      for J in Prev'Range loop Prev (J) := J; end loop;
      for I in 1 .. N loop
         Cur (0) := I;
         for J in 1 .. N loop Cur (J) := Prev (J - 1) + Cur (J - 1) + Prev (J); end loop;
         Prev := Cur;
      end loop;
      Show (Prev (N));
   end Two_Rows;

   procedure Digs (N : Natural) is
      D : Vec (1 .. 10); C : Natural := 0; R : Natural := N;
   begin
      while R > 0 loop C := C + 1; D (C) := R mod 10; R := R / 10; end loop;
      for I in reverse 1 .. C loop Show (D (I)); end loop;
      for I in 1 .. C / 2 loop Show (D (I) - D (C + 1 - I)); end loop;
   end Digs;

   procedure Memo is
      Known : array (0 .. 30) of Boolean := (others => False); V : Vec (0 .. 30);
      function F (N : Natural) return Integer is
      begin
         if not Known (N) then V (N) := (if N < 2 then N else F (N - 1) + F (N - 2)); Known (N) := True; end if;
         return V (N);
      end F;
   begin Show (F (20)); end Memo;
begin
   null;
end Algorithms;
