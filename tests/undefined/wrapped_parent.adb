--  An extension holds a copy of its own parent type. That component has no extension in its turn.
with Ada.Text_IO;

procedure Wrapped_Parent is
   type Node is tagged record
      Key : Integer := 0;
   end record;
   type Wrapper is new Node with record
      Inner, Other : Node;
      Depth        : Natural;
   end record;

   procedure Wrap (Into : in out Wrapper; Item : Node'Class) is
   begin
      Into.Inner := Node (Item);
      Into.Other := Node (Item);
   end Wrap;

   First, Second : Wrapper;
begin
   Wrap (First, Second);
   Wrap (Second, First);
   Ada.Text_IO.Put_Line (First.Inner.Key'Image);
   Ada.Text_IO.Put_Line (First.Depth'Image);  -- WARNING undefined-read: `First.Depth`
end Wrapped_Parent;
