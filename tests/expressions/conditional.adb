-- OUTPUT: negative zero positive
-- OUTPUT: TRUE FALSE TRUE
-- OUTPUT: TRUE FALSE TRUE
-- OUTPUT:  25
-- OUTPUT: odd: 3
with Ada.Exceptions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Conditional is
   type Row is array (Positive range <>) of Integer;
   subtype Even is Integer with Dynamic_Predicate => Even mod 2 = 0;
   Odd : exception;

   function Sign (N : Integer) return String is
     (if N < 0 then "negative" else (case N is when 0 => "zero", when others => "positive"));
   function Sorted (R : Row) return Boolean is (for all I in R'First .. R'Last - 1 => R (I) <= R (I + 1));
   function Half (N : Integer) return Integer is (if N in Even then N / 2 else raise Odd with "odd:" & N'Image);
   function Square_Of_Sum (A, B : Integer) return Integer is (declare S : constant Integer := A + B; begin S * S);

   Data : constant Row := (1, 3, 2);
   Word : constant String := Sign (0);
begin
   Put_Line (Sign (-1) & " " & Word & " " & Sign (1));
   Put_Line (Sorted ((1, 2, 2))'Image & " " & Sorted (Data)'Image & " " & Boolean'Image (for some E of Data => E in Even));
   Put_Line (Boolean'Image (Word in "one" | "zero") & " " & Boolean'Image (Data (2) not in 1 | 3 .. 5) & " "
             & Boolean'Image (if Data (1) = 0 then False));
   Put_Line (Square_Of_Sum (2, 3)'Image);
   Put_Line (Half (Half (6))'Image);
exception
   when E : Odd => Put_Line (Ada.Exceptions.Exception_Message (E));
end Conditional;
