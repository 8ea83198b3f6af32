-- OUTPUT:  3.00000E+00 3 1099511627776 7
-- OUTPUT: TRUE FALSE TRUE TRUE FALSE
-- OUTPUT: WED 2.00000E+00 9 3
-- OUTPUT:  25 6 5 2
-- OUTPUT: 007 2#0000_0001# 1_0.50E1 9
with Ada.Containers.Ordered_Maps;
with Ada.Text_IO; use Ada.Text_IO;
procedure Everyday_Forms is
   Whole : Boolean := True;
   Count : Integer := 3;
   Share : Float := 2.5;
   Seven : constant := Integer (if False then 1 else 6.6);

   type Shape is tagged null record;
   type Circle is new Shape with null record;
   type Oval is new Shape with null record;
   type Square is new Shape with null record;
   type Circle_Access is access all Circle'Class;
   type Oval_Access is access all Oval'Class;
   function Is_Round (S : Shape'Class) return Boolean is (S in Circle'Class | Oval'Class);
   function Is_Exact (S : Shape'Class) return Boolean is (S in Shape | Square);
   function Is_Round (S : access Shape'Class) return Boolean is (S in Circle_Access | Oval_Access);
   Egg : aliased Oval;
   Box : aliased Square;

   type Day is (Mon, Tue, Wed);
   Nine  : constant := 9;
   Final : Day renames Day'Last;
   Ratio : Float renames Float (Count - 1);
   Named : Integer renames Nine;
   Title : constant String := "abc";
   Width : Natural renames Title'Length;

   function Area (Side : Integer) return Integer is
     (declare
         Border : constant Integer := 2;
         Outer  : constant Integer := Side + Border;
      begin Outer ** 2) with Static;
   Cells : constant := Area (3);
   Six   : constant := (declare Half : constant Integer := 3; begin 2 * Half);

   type Seat is range 1 .. 99;
   package Plans is new Ada.Containers.Ordered_Maps (Seat, Boolean);
   Taken : constant Plans.Map := [1 .. 3 | 7 .. 8 => True];
   Even  : constant Plans.Map := [for S in 1 .. 2 => S = 2];

   type Code (Length : Natural) is record
      Text : String (1 .. Length);
   end record with Integer_Literal => Parse, Real_Literal => Parse;
   function Parse (Text : String) return Code is (Text'Length, Text);
   function Text (C : Code) return String is (C.Text);
begin
   Put_Line
     (Float (if Whole then Count else Share)'Image
      & Integer (case Whole is when False => Count, when True => (if Count > 0 then Share else 1))'Image
      & Long_Integer (if Whole then 2 ** 40 else Count)'Image & Seven'Image);
   Put_Line
     (Is_Round (Egg)'Image & " " & Is_Round (Box)'Image & " " & Is_Exact (Box)'Image & " "
      & Is_Round (Egg'Access)'Image & " " & Is_Round (Box'Access)'Image);
   Put_Line (Final'Image & Ratio'Image & Named'Image & Width'Image);
   Put_Line (Cells'Image & Six'Image & Taken.Length'Image & Even.Length'Image);
   Put_Line (Text (007) & " " & Text (2#0000_0001#) & " " & Text (1_0.50E1) & " " & Text (Nine));
end Everyday_Forms;
