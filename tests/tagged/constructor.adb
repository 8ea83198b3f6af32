-- OUTPUT: square 3 TRUE
-- OUTPUT: no such type
with Ada.Tags.Generic_Dispatching_Constructor; use Ada.Tags;
with Ada.Text_IO; use Ada.Text_IO;
procedure Constructor is
   package Shapes is
      type Shape is abstract tagged null record;
      function Make (Size : not null access Integer) return Shape is abstract;
      type Square is new Shape with record
         Side : Integer;
      end record with External_Tag => "square";
      function Make (Size : not null access Integer) return Square is (Side => Size.all);
   end Shapes;
   use Shapes;
   function Create is new Generic_Dispatching_Constructor (Shape, Integer, Make);
   Size : aliased Integer := 3;
   S    : constant Shape'Class := Create (Internal_Tag ("square"), Size'Access);
begin
   Put_Line (External_Tag (S'Tag) & Square (S).Side'Image & " "
             & Boolean'Image (Parent_Tag (S'Tag) = Shape'Tag));
   Put_Line (Expanded_Name (Internal_Tag ("circle")));
exception
   when Tag_Error => Put_Line ("no such type");
end Constructor;
