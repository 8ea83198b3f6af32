-- OUTPUT:  6.00000E+00 8
-- OUTPUT: copy-back is checked: 11
-- OUTPUT: still 3
with Ada.Text_IO; use Ada.Text_IO;
procedure View_Conversions is
   package P is
      type T is range 0 .. 50;
      procedure Double (X : in out T);
      function Half (X : T := 8) return T is (X / 2);
   end P;
   package body P is
      procedure Double (X : in out T) is
      begin
         X := T'Min (50, X + X);
      end Double;
   end P;
   type U is new P.T range 0 .. 20;
   procedure Set (X : out Integer; To : Integer) is
   begin
      X := To;
   end Set;
   F : Float := 2.6;
   A : U := Half;
   N : Natural := 3;
begin
   P.Double (P.T (F));
   Double (A);
   Put_Line (F'Image & A'Image);
   Set (Integer (A), 11);
   begin
      Double (A);
   exception
      when Constraint_Error => Put_Line ("copy-back is checked:" & A'Image);
   end;
   Set (N, -1);
exception
   when Constraint_Error => Put_Line ("still" & N'Image);
end View_Conversions;
