-- OUTPUT: hello
-- OUTPUT: hello
-- OUTPUT:  7 4 2 FALSE
with Ada.Text_IO; use Ada.Text_IO;
procedure Tolerated is
   type Action is access procedure;
   procedure Run (It : Action) is
   begin
      It.all;
   end Run;
   procedure Pass (It : access procedure) is
      Kept : constant Action := It;  -- WARNING nonstandard
   begin
      Run (It);  -- WARNING nonstandard
      Kept.all;
   end Pass;
   procedure Greet is
   begin
      Put_Line ("hello");
   end Greet;

   type Integer_Access is access all Integer;
   type Holder is record
      Item : access constant Integer;
   end record;
   Seven : aliased constant Integer := 7;
   Held  : constant Holder := (Item => Seven'Access);
   Loose : constant Integer_Access := Held.Item;  -- WARNING nonstandard

   Width : constant := 4;
   generic
      N : Integer;
   package Sized is
      Size : constant Integer := N;
   end Sized;
   package Inner is
      package Width is new Sized (Width);  -- WARNING nonstandard
   end Inner;

   type Root is tagged record
      Count : Integer := 2;
   end record;
   Any      : constant access Root'Class := new Root;
   Specific : access Root;

   type Option (Present : Boolean) is record
      case Present is
         when True  => Value : Integer := 0;
         when False => null;
      end case;
   end record;
   None : constant Option := (Present => False, Value => <>);  -- WARNING nonstandard
begin
   Pass (Greet'Access);
   Specific := Any;  -- WARNING nonstandard
   Put_Line (Loose.all'Image & Inner.Width.Size'Image & Specific.Count'Image & " "
             & None.Present'Image);
end Tolerated;
