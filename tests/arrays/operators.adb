-- OUTPUT:  7 15 cd-abcdef
-- OUTPUT:  9 10 ef
-- OUTPUT:  1 3 xef
-- OUTPUT:  1 6 fedcba
-- OUTPUT:  5 10 aabcde
-- OUTPUT: TRUE TRUE
-- OUTPUT: TRUE TRUE
-- OUTPUT: TRUE
with Ada.Text_IO; use Ada.Text_IO;
procedure Operators is
   type Bits is array (Positive range <>) of Boolean;
   type Numbers is array (Positive range <>) of Integer;
   procedure Show (S : String) is
   begin
      Put_Line (S'First'Image & S'Last'Image & " " & S);
   end Show;
   function Reversed (S : String) return String is
     (if S = "" then "" else Reversed (S (S'First + 1 .. S'Last)) & S (S'First));
   S : String (5 .. 10) := "abcdef";
   B : constant Bits := (True, True, False) xor (True, False, False);
   N : constant Numbers := (1, -2);
begin
   Show (S (7 .. 8) & '-' & S);
   Show (S (7 .. 6) & S (9 .. 10));
   Show ('x' & S (9 .. 10));
   Show (Reversed (S));
   S (6 .. 10) := S (5 .. 9);
   Show (S);
   Put_Line (Boolean'Image (S < "ab") & " " & Boolean'Image (S (5 .. 6) < S));
   Put_Line (Boolean'Image (N < (1, 2)) & " " & Boolean'Image (N = 1 & (-2)));
   Put_Line (Boolean'Image ((not B) = (True, False, True)));
end Operators;
