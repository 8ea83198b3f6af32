--  A secret leaks through a callee and through a condition, but not everywhere.
-- COMMAND: analyze impact --variable Secret
with Ada.Text_IO; use Ada.Text_IO;
procedure Leak (Secret, Guess : Integer; Granted : out Boolean; Tries : in out Natural) is
   procedure Mix (A, B : Integer; From_A, From_B : out Integer) is
   begin
      From_A := A mod 7;
      From_B := B mod 7;
   end Mix;
   Hint, Echo : Integer;
begin
   Tries := Tries + 1;
   Mix (Secret, Guess, Hint, Echo);
   Put_Line ("you said" & Echo'Image);
   Granted := Hint = Echo;
   if Granted then
      Put_Line ("welcome");
   end if;
   Put_Line ("goodbye");
end Leak;

-- OUTPUT: Secret can reach these statements:
-- OUTPUT: #  line  statement
-- OUTPUT: 2    13  Mix (Secret, Guess, Hint, Echo);
-- OUTPUT: 4    15  Granted := Hint = Echo;
-- OUTPUT: 5    16  if Granted
-- OUTPUT: 6    17  Put_Line ("welcome");
-- OUTPUT:
-- OUTPUT: outputs: Granted
-- OUTPUT: I/O and exceptions: line 17
