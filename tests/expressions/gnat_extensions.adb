-- OUTPUT:  1 2 3 10 20 30
-- OUTPUT:  7 TRUE
with Ada.Text_IO; use Ada.Text_IO;
procedure Gnat_Extensions is
   package Spans is
      type Span is record
         Low, High : Integer;
      end record with Iterable => (First => First, Next => Next, Has_Element => Has_Element, Element => Element);
      function First (S : Span) return Integer is (S.Low);
      function Next (S : Span; C : Integer) return Integer is (C + 1);
      function Has_Element (S : Span; C : Integer) return Boolean is (C <= S.High);
      function Element (S : Span; C : Integer) return Integer is (10 * C);
   end Spans;

   S     : Spans.Span := (1, 3);
   Alias : Spans.Span renames S'Unrestricted_Access.all;
   Zero  : constant Float := -0.0;
begin
   for C in S loop
      Put (C'Img);
   end loop;
   for E of S loop
      Put (E'Img);
   end loop;
   New_Line;
   Alias.High := 7;
   Put_Line (S.High'Img & " " & Boolean'Image (Float'Copy_Sign (1.0, Zero) < 0.0));
end Gnat_Extensions;
