-- In a string, a lone colon ends a number; a pair of them makes a based literal.
-- OUTPUT:  7 1
-- OUTPUT:  255 6
with Ada.Text_IO, Ada.Integer_Text_IO;
procedure Get_Before_Colon is
   procedure Show (Text : String) is
      Item, Last : Integer;
   begin
      Ada.Integer_Text_IO.Get (Text, Item, Last);
      Ada.Text_IO.Put_Line (Item'Image & Last'Image);
   end Show;
begin
   Show ("7:30pm");
   Show ("16:FF: and more");
end Get_Before_Colon;
