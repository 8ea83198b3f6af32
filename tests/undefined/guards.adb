--  Paths that contradict themselves draw no warning; their feasible neighbours do.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Guards is
   type Mode is (Idle, Slow, Fast);

   procedure Show (N : Integer) is
   begin
      Put_Line (N'Image);
   end Show;

   procedure Both_Flags (A, B : Boolean) is
      X, Y : Integer;
   begin
      if A and B then
         X := 1;
      end if;
      if A or B then
         Y := 1;
      end if;
      if B then
         if A then
            Show (X);
         end if;
         Show (Y);
      end if;
      if A xor B then
         Show (Y);
         Show (X);  -- WARNING maybe-undefined-read: `X`
      end if;
   end Both_Flags;

   procedure Implied (N : Integer) is
      X, Y : Integer;
   begin
      if N > 10 then
         X := 1;
         Y := 1;
      end if;
      if N - 5 > 20 or else N in 12 .. 14 | 17 then
         Show (X);
      end if;
      if N >= 10 then
         Show (Y);  -- WARNING maybe-undefined-read
      end if;
   end Implied;

   procedure Transitive (A, B, C : Integer) is
      X : Integer;
   begin
      if A < C then
         X := 1;
      end if;
      if A < B and then B <= C then
         Show (X);
      end if;
   end Transitive;

   procedure Status (N : Integer) is
      State : Mode := Idle;
      X, Y  : Integer;
   begin
      if N > 100 then
         State := Fast;
         X := N;
         Y := N;
      elsif N > 0 then
         State := Slow;
         X := 0;
      end if;
      case State is
         when Idle => null;
         when Slow | Fast =>
            Show (X);
            Show (Y);  -- WARNING maybe-undefined-read
      end case;
   end Status;

   procedure Two_Cases (M : Mode) is
      X : Integer;
   begin
      case M is
         when Idle => null;
         when Slow => X := 1;
         when Fast => X := 2;
      end case;
      if M > Idle then
         Show (X);
      end if;
   end Two_Cases;

   procedure Parity (N : Natural) is
      X, Y : Integer;
   begin
      if N mod 2 = 0 then
         X := 1;
      end if;
      if N mod 2 = 1 then
         X := 2;
         Y := 2;
      end if;
      Show (X);
      if N mod 3 = 1 then
         Show (Y);  -- WARNING maybe-undefined-read
      end if;
   end Parity;

   procedure Same_Call is
      X, Y : Integer;
   begin
      if Argument_Count > 1 then
         X := 1;
      end if;
      if Argument (1) = "fast" then
         Y := 1;
      end if;
      Put_Line ("checking " & Argument (1));
      if Argument_Count >= 3 then
         Show (X);
      end if;
      if Argument (1) = "fast" then
         Show (Y);
      end if;
   end Same_Call;

   procedure Result_Subtype is
      X : Integer;
   begin
      if Argument_Count = 0 then
         return;
      end if;
      for I in 1 .. Argument_Count loop
         X := I;
      end loop;
      Show (X);
   end Result_Subtype;

   procedure Same_String (Word : String) is
      X, Y : Integer;
   begin
      if Word = "on" then
         X := 1;
         Y := 1;
      end if;
      if Word = "on" then
         Show (X);
      end if;
      if Word = "of" then
         Show (Y);  -- WARNING maybe-undefined-read
      end if;
   end Same_String;

   procedure Lengths (Word : String) is
      First, Second : Character;
   begin
      if Word'Length > 0 then
         First := Word (Word'First);
      end if;
      if Word /= "" then
         Second := Word (Word'Last);
      end if;
      if Word'Length >= 2 then
         Put (First);
         Put (Second);
      end if;
   end Lengths;

   procedure Real (F : Float) is
      X, Y : Integer;
   begin
      if F >= 0.0 then
         X := 1;
         Y := 1;
      end if;
      if F > 1.5 then
         Show (X);
      elsif F > -1.5 then
         Show (Y);  -- WARNING maybe-undefined-read
      end if;
   end Real;

   procedure Changed (Start : Integer) is
      N    : Integer := Start;
      X, Y : Integer;
   begin
      if N > 0 then
         X := 1;
         Y := 1;
      end if;
      N := N + 1;
      if N > 1 then
         Show (X);
      end if;
      if N > 0 then
         Show (Y);  -- WARNING maybe-undefined-read
      end if;
   end Changed;

   procedure Sentinel (Text : String) is
      Where : Integer := -1;
      Seen  : Character;
   begin
      for I in Text'Range loop
         if Text (I) = ' ' then
            Where := I;
            Seen := Text (Text'First);
            exit;
         end if;
      end loop;
      if Where >= 0 then
         Put (Seen);
      end if;
   end Sentinel;

   procedure Copied_Flag (N : Integer) is
      Large : constant Boolean := N > 9;
      Small : constant Boolean := not Large;
      X     : Integer;
   begin
      if N >= 10 then
         X := 1;
      end if;
      Show (if Small then 0 else X);
   end Copied_Flag;

   procedure Predicate (N : Integer; Word : String) is
      function Is_Even (K : Integer) return Boolean is (K mod 2 = 0);
      function Is_Blank (S : String) return Boolean is (for all C of S => C = ' ');
      X, Y : Integer;
   begin
      if Is_Even (N) then
         X := 1;
      end if;
      if not Is_Blank (Word) then
         Y := 1;
      end if;
      if N mod 2 = 0 then
         Show (X);
      end if;
      if not Is_Blank (Word) then
         Show (Y);
      end if;
   end Predicate;

   procedure Pointer (P : access Integer) is
      X : Integer;
   begin
      if P /= null then
         X := P.all;
      end if;
      if P = null then
         return;
      end if;
      Show (X);
   end Pointer;

   procedure Characters (C : Character) is
      X : Integer;
   begin
      case C is
         when 'a' .. 'z' => X := 1;
         when '0' .. '9' => X := 2;
         when others     => null;
      end case;
      if C in 'a' .. 'f' | '0' .. '9' then
         Show (X);
      end if;
   end Characters;

   procedure Asserted (N : Integer) is
      X : Integer;
   begin
      if N not in 1 .. 3 then
         raise Program_Error;
      end if;
      if N = 1 then
         X := 10;
      elsif N = 2 then
         X := 20;
      elsif N = 3 then
         X := 30;
      end if;
      Show (X);
   end Asserted;

   procedure Clamped (Raw : Integer) is
      N : constant Integer := Integer'Max (1, Integer'Min (Raw, 2));
      X : Integer;
   begin
      case N is
         when 1 => X := 1;
         when 2 => X := 2;
         when others => null;
      end case;
      Show (X);
   end Clamped;
begin
   null;
end Guards;
