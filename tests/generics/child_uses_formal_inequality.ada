-- OUTPUT: FALSE TRUE
generic
   type Item is private;
   with function "=" (Left, Right : Item) return Boolean is <>;
package Parent is
end Parent;

generic
function Parent.Differ (Left, Right : Item) return Boolean;

function Parent.Differ (Left, Right : Item) return Boolean is
begin
   return Left /= Right;
end Parent.Differ;

with Ada.Text_IO, Parent.Differ;
procedure Child_Uses_Formal_Inequality is
   type Pair is record
      Key, Note : Integer;
   end record;
   function "=" (Left, Right : Pair) return Boolean is (Left.Key = Right.Key);
   package Pairs is new Parent (Pair);
   function Differ is new Pairs.Differ;
begin
   Ada.Text_IO.Put_Line (Differ ((1, 2), (1, 3))'Image & " " & Differ ((1, 2), (2, 2))'Image);
end Child_Uses_Formal_Inequality;
