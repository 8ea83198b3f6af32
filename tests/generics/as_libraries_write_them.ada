-- FLAGS: --assertions
-- OUTPUT:  5 3 6 1
generic
   type Item is private;
package Boxes is
   type Box is record
      Content : Item;
   end record;
end Boxes;

with Boxes;
generic
   with package From is new Boxes (<>);
function Open (B : From.Box) return From.Item;

function Open (B : From.Box) return From.Item is
begin
   return B.Content;
end Open;

with Open;
generic
package Boxes.Tools is
   --  Here the parent's name is its current instance.
   package Parent renames Boxes;
   function Content is new Open (Boxes);
   subtype Same is Parent.Box;
end Boxes.Tools;

package Shapes is
   type Shape is interface;
   function Sides (S : Shape) return Integer is abstract;
   type Counted is interface and Shape;

   generic
      type Base is new Shape with private;
   package Counting is
      --  The actual has overridden Sides.
      type Both is new Base and Counted with null record;
   end Counting;

   generic
      type Any (<>) is new Shape with private;
   function Doubled (S : Any) return Integer
     with Pre => Is_Ready;
   function Is_Ready return Boolean is (True);
   function Hash return Integer is (0);
end Shapes;

package body Shapes is
   function Doubled (S : Any) return Integer is (2 * S.Sides);
end Shapes;

function Shapes.Hash (N : Integer) return Integer is
begin
   return N;
end Shapes.Hash;

with Ada.Text_IO, Boxes.Tools, Shapes.Hash;
procedure As_Libraries_Write_Them is
   package Numbers is new Boxes (Integer);
   package Tools is new Numbers.Tools;

   type Triangle is new Shapes.Shape with null record;
   overriding function Sides (S : Triangle) return Integer is
      Copy : constant Triangle := S;
   begin
      return 3;
   end Sides;

   package Counting is new Shapes.Counting (Triangle);
   function Doubled is new Shapes.Doubled (Shapes.Shape'Class);
   It : Counting.Both;
begin
   Ada.Text_IO.Put_Line (Tools.Content (Tools.Same'(Content => 5))'Image
     & Shapes.Counted'Class (It).Sides'Image & Doubled (It)'Image & Shapes.Hash (1)'Image);
end As_Libraries_Write_Them;
