-- OUTPUT: [ 1,  2] [] ['a' => TRUE] "say ""hi"""
-- OUTPUT:  1180591620717411303424
with Ada.Containers.Ordered_Maps;
with Ada.Containers.Vectors;
with Ada.Numerics.Big_Numbers.Big_Integers; use Ada.Numerics.Big_Numbers.Big_Integers;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Ada.Text_IO; use Ada.Text_IO;

procedure Container_Images is
   package Vectors is new Ada.Containers.Vectors (Positive, Integer);
   package Maps is new Ada.Containers.Ordered_Maps (Character, Boolean);

   Pair  : constant Vectors.Vector := [1, 2];
   None  : Vectors.Vector;
   Flags : constant Maps.Map := ['a' => True];
   Text  : constant Unbounded_String := To_Unbounded_String ("say ""hi""");
   Two   : constant Big_Integer := 2;
begin
   Put_Line (Pair'Image & " " & None'Image & " " & Flags'Image & " " & Text'Image);
   Put_Line (Big_Integer'Image (Two**70));
end Container_Images;
