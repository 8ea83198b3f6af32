--  A callee may set the components of an extension through a class-wide view.
with Ada.Text_IO; use Ada.Text_IO;

procedure Class_Wide is
   package Shapes is
      type Shape is tagged record
         Colour : Integer;
      end record;
      procedure Reset (Item : in out Shape);

      type Square is new Shape with record
         Side : Integer;
      end record;
      overriding procedure Reset (Item : in out Square);
   end Shapes;

   package body Shapes is
      procedure Reset (Item : in out Shape) is
      begin
         Item.Colour := 0;
      end Reset;

      procedure Reset (Item : in out Square) is
      begin
         Item := (Colour => 0, Side => 1);
      end Reset;
   end Shapes;
   use Shapes;

   procedure Dispatch (Item : in out Shape'Class) is
   begin
      Item.Reset;
   end Dispatch;

   procedure Convert (Item : in out Shape'Class) is
   begin
      Square (Item).Side := 2;
   end Convert;

   A, B, C : Square;
begin
   Dispatch (A);
   Convert (B);
   Reset (Shape (C));
   Put_Line (A.Side'Image & B.Side'Image & C.Colour'Image);
   Put_Line (C.Side'Image);  -- WARNING undefined-read: `C.Side`
end Class_Wide;
