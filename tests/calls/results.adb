-- OUTPUT: ababab***-**
-- OUTPUT:  20000
with Ada.Text_IO; use Ada.Text_IO;
procedure Results is
   function Repeat (S : String; N : Natural) return String is
     (if N = 0 then "" else S & Repeat (S, N - 1));
   function Stars (N : Natural) return String is
   begin
      return R : String (1 .. N) := (others => '*') do
         if N < 3 then
            return;
         end if;
         R (2) := '-';
      end return;
   end Stars;
   Total : Long_Integer := 0;
begin
   Put_Line (Repeat ("ab", 3) & Stars (2) & Stars (4));
   --  Far more in all than a stack holds, unless each result is released.
   for I in 1 .. 20_000 loop
      exit when Stars (200_000) (1) /= '*';
      Total := Total + 1;
   end loop;
   Put_Line (Total'Image);
end Results;
