--  The six encodings, byte order marks, code properties, spelling, and named classes.
with Ada.Text_IO;           use Ada.Text_IO;
with GNAT.Byte_Order_Mark;  use GNAT.Byte_Order_Mark;
with GNAT.Decode_String, GNAT.Encode_String, GNAT.Regpat;
with GNAT.Spelling_Checker; use GNAT.Spelling_Checker;
with GNAT.UTF_32;           use GNAT.UTF_32;
with System.WCh_Con;        use System.WCh_Con;
procedure GNAT_Encodings is
   procedure Try (Method : WC_Encoding_Method; Code : Natural) is
      package Encoding is new GNAT.Encode_String (Method);
      package Decoding is new GNAT.Decode_String (Method);
      Text   : constant Wide_Wide_String := ('a', Wide_Wide_Character'Val (Code), 'b');
      Bytes  : constant String := Encoding.Encode_Wide_Wide_String (Text);
      Back   : Wide_Wide_String (1 .. 5);
      Length : Natural;
      Ptr    : Natural := 2;
   begin
      Put (WC_Encoding_Letters (Method));
      for Each of Bytes loop
         Put (Character'Pos (Each)'Image);
      end loop;
      Decoding.Decode_Wide_Wide_String (Bytes, Back, Length);
      Decoding.Next_Wide_Wide_Character (Bytes, Ptr);
      Put (" " & Boolean'Image (Back (1 .. Length) = Text and Ptr = Bytes'Last));
      Decoding.Prev_Wide_Wide_Character (Bytes, Ptr);
      Put_Line (Ptr'Image & " " & Decoding.Validate_Wide_String (Bytes)'Image);
   end Try;

   procedure Mark (Text : String) is
      Length : Natural;
      Kind   : BOM_Kind;
   begin
      Read_BOM (Str => Text, Len => Length, BOM => Kind, XML_Support => True);
      Put (Kind'Image & Length'Image & " ");
   end Mark;

   procedure Slip (Found, Expect : String) is
   begin
      Put (if Is_Bad_Spelling_Of (Found => Found, Expect => Expect) then 'y' else 'n');
   end Slip;

   function Byte (Code : Natural) return Character is (Character'Val (Code));
begin
   Try (WCEM_Hex, 16#3A9#);
   Try (WCEM_Upper, 16#8141#);
   Try (WCEM_Shift_JIS, 16#2422#);
   Try (WCEM_Shift_JIS, 16#6160#);
   Try (WCEM_EUC, 16#3021#);
   Try (Get_WC_Encoding_Method ('8'), 16#20AC#);
   Try (Get_WC_Encoding_Method ("utf8"), 16#1F600#);
   Try (WCEM_Brackets, 16#1F600#);

   Mark (Byte (16#EF#) & Byte (16#BB#) & Byte (16#BF#) & "text");
   Mark (Byte (16#FF#) & Byte (16#FE#) & "ab");
   Mark ('<' & Byte (0) & '?' & Byte (0));
   Mark ("<?xml");
   New_Line;
   Put_Line (Get_Category (16#3A9#)'Image & UTF_32_To_Lower_Case (16#3A9#)'Image & " "
             & Is_UTF_32_Letter (U => 16#3A9#)'Image & " " & Is_UTF_32_Digit (C => Lu)'Image);

   Slip ("count", "count");
   Slip ("cuont", "count");
   Slip ("cont", "count");
   Slip ("counts", "count");
   Slip ("court", "count");
   Slip ("mount", "count");
   Slip ("cot", "count");
   Slip ("item1", "item2");
   Slip ("ab", "ac");
   Slip ("0pen", "open");
   Slip ("caunr", "count");
   New_Line;
   Put_Line (Natural'Image
     (GNAT.Regpat.Match ("[[:upper:]_][[:digit:]]+[^[:alpha:]]", "aB1c D22;")));
end GNAT_Encodings;
