-- A generic child is instantiated through an instance of its parent, whose state it shares.
-- OUTPUT:  7
-- OUTPUT:  8
generic
   Start : Integer;
package Boxes is
private
   Value : Integer := Start;
end Boxes;

generic
function Boxes.Peek return Integer;

function Boxes.Peek return Integer is
begin
   return Value;
end Boxes.Peek;

with Ada.Text_IO, Boxes.Peek;
procedure Children is
   package Seven is new Boxes (7);
   package Eight is new Boxes (8);
   generic function Peek_Eight renames Eight.Peek;
   function First is new Seven.Peek;
   function Second is new Peek_Eight;
begin
   Ada.Text_IO.Put_Line (First'Image);
   Ada.Text_IO.Put_Line (Second'Image);
end Children;
