-- OUTPUT:  14 3 TRUE
-- OUTPUT:  3 2 2 2
-- OUTPUT:  11 5
with Ada.Containers.Indefinite_Ordered_Maps;
with Ada.Containers.Indefinite_Vectors;
with Ada.Containers.Vectors;
with Ada.Numerics.Big_Numbers.Big_Integers; use Ada.Numerics.Big_Numbers.Big_Integers;
with Ada.Text_IO; use Ada.Text_IO;
procedure Containers_2022 is
   package Rows is new Ada.Containers.Vectors (Positive, Integer);
   package Tables is new Ada.Containers.Vectors (Positive, Rows.Vector, Rows."=");
   package Words is new Ada.Containers.Indefinite_Vectors (Positive, String);
   package Counts is new Ada.Containers.Indefinite_Ordered_Maps (String, Integer);
   use type Rows.Vector;

   function Add_Length (Sum : Natural; Word : String) return Natural is (Sum + Word'Length);

   Squares : Rows.Vector := [for I in 1 .. 3 => I * I];
   Indexed : constant Rows.Vector := [1 => 5, 2 .. 3 => 6];
   Table   : Tables.Vector := [[1, 2], [3]];
   Names   : constant Words.Vector := ["a", "bc"];
   Lengths : constant Counts.Map := [for N of Names use N => N'Length];
begin
   --  The "=" of Big_Integer takes a literal too, but not the sum of these elements.
   Put_Line (Squares'Reduce ("+", 0)'Image & Names'Reduce (Add_Length, 0)'Image & " "
             & Boolean'Image (Indexed'Reduce ("+", 0) = 17));
   Put_Line (Indexed.Length'Image & Table (1) (2)'Image & Lengths ("bc")'Image & Names (2)'Length'Image);
   Table (1) (1) := @ + 10;
   Squares := @ & [7, 8];
   Put_Line (Table (1) (1)'Image & Squares.Length'Image);
end Containers_2022;
