-- OUTPUT: counter body
-- OUTPUT: client sees 42
-- OUTPUT: subunit sees 7
package Counter is
   function Next return Integer;
private
   Secret : constant := 7;
end Counter;

with Counter;
package Client is
   First : constant Integer := Counter.Next;
end Client;

with Ada.Text_IO;
package body Counter is
   Value : Integer := 0;
   function Next return Integer is (Value + 1);
begin
   Value := 41;
   Ada.Text_IO.Put_Line ("counter body");
end Counter;

procedure Counter.Tell is
   procedure Inner is separate;
begin
   Inner;
end Counter.Tell;

with Ada.Text_IO;
separate (Counter.Tell)
procedure Inner is
begin
   Ada.Text_IO.Put_Line ("subunit sees" & Integer'Image (Secret));
end Inner;

with Ada.Text_IO, Client, Counter.Tell;
procedure Elaboration_Order is
begin
   Ada.Text_IO.Put_Line ("client sees" & Client.First'Image);
   Counter.Tell;
end Elaboration_Order;
