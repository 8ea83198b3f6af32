-- OUTPUT:  6 14 0
-- OUTPUT:  70
-- OUTPUT:  3 5
with Ada.Text_IO; use Ada.Text_IO;
procedure User_Defined is
   package Kinds is
      type Sum is private with Aggregate => (Empty => None, Add_Unnamed => Add);
      None : constant Sum;
      procedure Add (S : in out Sum; N : Integer);
      function Total (S : Sum) return Integer;

      type Weighted is private with Aggregate => (Empty => Nothing, Add_Named => Add);
      function Nothing return Weighted;
      procedure Add (W : in out Weighted; Key, N : Integer);
      function Total (W : Weighted) return Integer;

      type Length is record
         Count : Natural;
      end record with Integer_Literal => Of_Number, String_Literal => Of_Text;
      function Of_Number (Image : String) return Length is (Count => Image'Length);
      function Of_Text (Text : Wide_Wide_String) return Length is (Count => Text'Length);
   private
      type Sum is new Integer;
      None : constant Sum := 0;
      type Weighted is new Integer;
      function Total (S : Sum) return Integer is (Integer (S));
      function Nothing return Weighted is (0);
      function Total (W : Weighted) return Integer is (Integer (W));
   end Kinds;

   package body Kinds is
      procedure Add (S : in out Sum; N : Integer) is
      begin
         S := S + Sum (N);
      end Add;
      procedure Add (W : in out Weighted; Key, N : Integer) is
      begin
         W := W + Weighted (Key * N);
      end Add;
   end Kinds;
   use Kinds;

   A : constant Length := 123;
   B : constant Length := "hello";
begin
   Put_Line (Total (Sum'[1, 2, 3])'Image & Total (Sum'[for I in 1 .. 3 => I * I])'Image & Total (Sum'[])'Image);
   Put_Line (Total (Weighted'[1 .. 2 => 10, 4 => 10])'Image);
   Put_Line (A.Count'Image & B.Count'Image);
end User_Defined;
