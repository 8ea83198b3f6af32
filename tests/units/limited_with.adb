-- OUTPUT:  12 3
limited with Offices;
package People is
   type Person is record
      Age  : Integer;
      Room : access Offices.Office;
   end record;
end People;

limited with People;
package Offices is
   type Office is record
      Number : Integer;
      Owner  : access People.Person;
   end record;
end Offices;

with Ada.Text_IO, Offices, People;
procedure Limited_With is
   Room : constant access Offices.Office := new Offices.Office'(12, new People.Person'(3, null));
begin
   Room.Owner.Room := new Offices.Office'(Room.all);
   Ada.Text_IO.Put_Line (Room.Owner.Room.Number'Image & Room.Owner.Age'Image);
end Limited_With;
