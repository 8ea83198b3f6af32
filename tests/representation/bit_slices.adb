-- OUTPUT: TRUE
with Ada.Text_IO;
procedure Bit_Slices is
   type Plain is array (0 .. 39) of Boolean;
   type Packed is new Plain with Pack;
   Start : constant Plain := [for I in Plain'Range => I * I mod 7 < 3];
   Agree : Boolean := True;
begin
   for From in Plain'Range loop
      for To in Plain'Range loop
         for More in -1 .. Plain'Last - Integer'Max (From, To) loop
            declare
               A : Plain := Start;
               B : Packed := Packed (Start);
            begin
               A (To .. To + More) := A (From .. From + More);
               B (To .. To + More) := B (From .. From + More);
               Agree := Agree and A = Plain (B);
            end;
         end loop;
      end loop;
   end loop;
   Ada.Text_IO.Put_Line (Agree'Image);
end Bit_Slices;
