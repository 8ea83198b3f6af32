with Ada.Numerics.Big_Numbers.Big_Integers; use Ada.Numerics.Big_Numbers.Big_Integers;
with Ada.Numerics.Big_Numbers.Big_Reals; use Ada.Numerics.Big_Numbers.Big_Reals;
with Ada.Text_IO; use Ada.Text_IO;

procedure Big_Numbers is
   function Big (N : Integer) return Big_Integer renames To_Big_Integer;

   Factorial : Big_Integer := Big (1);
   Divisor   : constant Big_Integer := From_String ("-16#FFFF_FFFF_0000_0001#");
   Third     : constant Big_Real := Big (2) / Big (-6);
begin
   for N in 2 .. 30 loop
      Factorial := Factorial * Big (N);
   end loop;
   Put_Line (To_String (Factorial));
   Put_Line (To_String (Big_Integer'(Factorial / Divisor)) & " " & To_String (Factorial mod Divisor));
   Put_Line (To_String (Big (2)**70, Base => 16));
   Put_Line (To_String (Greatest_Common_Divisor (Factorial, Big (6)**40)));
   Put_Line (To_Quotient_String (Third + From_String ("1.25")) & " " & To_String (Third, Aft => 5));
end Big_Numbers;
