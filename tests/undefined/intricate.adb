--  However many loops a callee has, a path that skips its assignments is found.
with Ada.Text_IO; use Ada.Text_IO;

procedure Intricate (Text : String) is
   Longest, Blanks, Plain : Natural;

   procedure Scan (Digit : out Character) is
      Next : Positive := Text'First;
      From : Positive;
   begin
      while Next <= Text'Last loop
         if Text (Next) = ' ' then
            Blanks := Blanks + 1;  -- WARNING maybe-undefined-read: `Blanks`
         elsif Text (Next) in '0' .. '9' then
            Digit := Text (Next);
         end if;
         From := Next;
         while Next <= Text'Last and then Text (Next) = Text (From) loop
            Next := Next + 1;
            Longest := Next - From;
         end loop;
      end loop;
   end Scan;  -- WARNING undefined-out-parameter: `Digit`

   procedure Find is
   begin
      for I in Text'Range loop
         if Text (I) = '.' then
            Plain := I;
         end if;
      end loop;
   end Find;

   function Cheapest (Rows, Columns : Natural) return Positive is
      Least : Integer := Integer'Last;
      Best  : Positive;
   begin
      for Row in 1 .. Rows loop
         for Column in 1 .. Columns loop
            if Row - Column < Least then
               Least := Row - Column;
               Best := Row;
            end if;
         end loop;
      end loop;
      return Best;  -- WARNING maybe-undefined-read: `Best`
   end Cheapest;

   Digit : Character;
begin
   Scan (Digit);
   Find;
   Put_Line (Longest'Image & Digit);  -- WARNING maybe-undefined-read: `Longest`
   Put_Line (Plain'Image);  -- WARNING maybe-undefined-read: `Plain`
end Intricate;
