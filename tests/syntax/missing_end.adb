procedure Missing_End is
   A : Integer := 0;
begin
   for I in 1 .. 3 loop
      if I = 2 then
         A := I;
   end loop;  -- ERROR mismatched-end: missing `end if;`
   Outer : loop
      exit Outer when A > 0;
   end loop;  -- ERROR mismatched-end: `end loop Outer;`
end Missing_End;
