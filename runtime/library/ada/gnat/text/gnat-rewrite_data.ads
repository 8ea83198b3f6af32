--  Replaces a pattern in data that comes piece by piece.

with Ada.Streams; use Ada.Streams;

package GNAT.Rewrite_Data is

   type Buffer (<>) is limited private;
   type Buffer_Ref is access all Buffer;

   --  Output is given pieces of about that size.
   function Create (Pattern, Value : String; Size : Stream_Element_Offset := 1_024) return Buffer;

   --  How much it holds back.
   function Size (B : Buffer) return Natural;

   procedure Write
     (B      : in out Buffer;
      Data   : Stream_Element_Array;
      Output : not null access procedure (Data : Stream_Element_Array));
   procedure Flush
     (B : in out Buffer; Output : not null access procedure (Data : Stream_Element_Array));
   procedure Reset (B : in out Buffer);

   --  All of Input, which ends with an empty piece.
   procedure Rewrite
     (B      : in out Buffer;
      Input  : not null access procedure
                 (Buffer : out Stream_Element_Array; Last : out Stream_Element_Offset);
      Output : not null access procedure (Data : Stream_Element_Array));

   --  What From gives out goes through To first.
   procedure Link (From : in out Buffer; To : Buffer_Ref);

private
   type Buffer (Size, Pattern_Size, Value_Size : Stream_Element_Count) is limited record
      Pattern : Stream_Element_Array (1 .. Pattern_Size);
      Value   : Stream_Element_Array (1 .. Value_Size);

      --  The finished bytes, and after them those that are so far the start of the pattern.
      Held          : Stream_Element_Array (1 .. Size);
      Last, Matched : Stream_Element_Count := 0;
      Next          : Buffer_Ref;
   end record;
end GNAT.Rewrite_Data;
