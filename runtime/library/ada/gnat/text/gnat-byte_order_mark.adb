package body GNAT.Byte_Order_Mark is

   procedure Read_BOM
     (Str : String; Len : out Natural; BOM : out BOM_Kind; XML_Support : Boolean := False)
   is
      function Starts (Bytes : Long_Integer; Length : Positive) return Boolean is
        (Str'Length >= Length
         and then (for all Place in 1 .. Length =>
                     Character'Pos (Str (Str'First + Place - 1))
                       = Bytes / 256**(Length - Place) mod 256));
   begin
      BOM := (if Starts (16#0000_FEFF#, 4) then UTF32_BE
              elsif Starts (16#FFFE_0000#, 4) then UTF32_LE
              elsif Starts (16#FEFF#, 2) then UTF16_BE
              elsif Starts (16#FFFE#, 2) then UTF16_LE
              elsif Starts (16#EF_BBBF#, 3) then UTF8_All
              else Unknown);
      Len := (case BOM is
                 when UTF32_BE | UTF32_LE => 4,
                 when UTF16_BE | UTF16_LE => 2,
                 when UTF8_All            => 3,
                 when others              => 0);
      if BOM = Unknown and XML_Support then
         BOM := (if Starts (16#0000_003C#, 4) then UCS4_BE
                 elsif Starts (16#3C00_0000#, 4) then UCS4_LE
                 elsif Starts (16#0000_3C00#, 4) then UCS4_2143
                 elsif Starts (16#003C_0000#, 4) then UCS4_3412
                 elsif Starts (16#003C_003F#, 4) then UTF16_BE
                 elsif Starts (16#3C00_3F00#, 4) then UTF16_LE
                 else Unknown);
      end if;
   end Read_BOM;

end GNAT.Byte_Order_Mark;
