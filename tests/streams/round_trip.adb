-- OUTPUT:  17
-- OUTPUT: text
-- OUTPUT:  42 7z
-- OUTPUT: end
with Ada.IO_Exceptions;
with Ada.Streams; use Ada.Streams;
with Ada.Text_IO;
procedure Round_Trip is
   package Buffers is
      type Buffer is new Root_Stream_Type with record
         Data        : Stream_Element_Array (1 .. 200);
         Taken, Last : Stream_Element_Offset := 0;
      end record;
      procedure Read (B : in out Buffer; Item : out Stream_Element_Array; Last : out Stream_Element_Offset);
      procedure Write (B : in out Buffer; Item : Stream_Element_Array);
   end Buffers;

   package body Buffers is
      procedure Read (B : in out Buffer; Item : out Stream_Element_Array; Last : out Stream_Element_Offset) is
         Count : constant Stream_Element_Offset := Stream_Element_Offset'Min (Item'Length, B.Last - B.Taken);
      begin
         Last := Item'First + Count - 1;
         Item (Item'First .. Last) := B.Data (B.Taken + 1 .. B.Taken + Count);
         B.Taken := B.Taken + Count;
      end Read;
      procedure Write (B : in out Buffer; Item : Stream_Element_Array) is
      begin
         B.Data (B.Last + 1 .. B.Last + Item'Length) := Item;
         B.Last := B.Last + Item'Length;
      end Write;
   end Buffers;

   type Option (Present : Boolean := False) is record
      case Present is
         when True  => Value : Integer;
         when False => null;
      end case;
   end record;
   type Root is tagged record
      Count : Integer;
   end record;
   type Child is new Root with record
      Letter : Character;
   end record;

   B : aliased Buffers.Buffer;
   O : Option;
begin
   String'Output (B'Access, "text");
   Option'Write (B'Access, (True, 42));
   Ada.Text_IO.Put_Line (B.Last'Image);
   Root'Class'Output (B'Access, Root'Class (Child'(7, 'z')));
   Ada.Text_IO.Put_Line (String'Input (B'Access));
   Option'Read (B'Access, O);
   declare
      R : constant Root'Class := Root'Class'Input (B'Access);
   begin
      Ada.Text_IO.Put_Line (O.Value'Image & R.Count'Image & Child (R).Letter);
   end;
   Option'Read (B'Access, O);
exception
   when Ada.IO_Exceptions.End_Error => Ada.Text_IO.Put_Line ("end");
end Round_Trip;
