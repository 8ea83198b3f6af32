-- The actual of a formal derived type may give the ancestor's discriminants new names.
-- OUTPUT:  2xy
with Ada.Text_IO;
procedure Renamed_Discriminants is
   type Text (Length : Natural) is record
      Characters : String (1 .. Length);
   end record;
   type Line (Width : Natural) is new Text (Width);

   generic
      type T is new Text;
   procedure Show;
   procedure Show is
      X : constant T := (Length => 2, Characters => "xy");
   begin
      Ada.Text_IO.Put_Line (X.Length'Image & X.Characters);
   end Show;

   procedure Show_Line is new Show (Line);
begin
   Show_Line;
end Renamed_Discriminants;
