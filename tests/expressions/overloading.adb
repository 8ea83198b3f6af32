-- OUTPUT: colour light
-- OUTPUT:  7 100 3
-- OUTPUT: root
-- OUTPUT:  20 2 5
with Ada.Text_IO; use Ada.Text_IO;
procedure Overloading is
   type Colour is (Red, Green, Blue);
   type Light is (Red, Amber, Green);
   type Score is range 0 .. 100;
   type Row is array (1 .. 3) of Integer;

   function Kind (C : Colour; D : Colour := Blue) return String is ("colour");
   function Kind (L, M : Light) return String is ("light");
   function "+" (L, R : Score) return Score is (100);
   function "<" (L, R : Score) return Boolean is (False);
   function Data return Row is (10, 20, 30);
   function Data (Flag : Boolean) return Integer is (2);

   S : constant Score := 3 + 4;
begin
   Put_Line (Kind (Red) & " " & Kind (M => Amber, L => Green));
   Put_Line (Integer'Image (3 + 4) & S'Image & Integer'Image (Standard."-" (Right => 1, Left => 4)));
   if 1 < 2 then
      Put_Line ("root");
   end if;
   Put_Line (Integer'Image (Data (2)) & Integer'Image (Data (True)) & Integer'Image (String'("ab" & 'c' & "de")'Length));
end Overloading;
