package body GNAT.Rewrite_Data is

   function Bytes (Text : String) return Stream_Element_Array is
     (for Place in 1 .. Stream_Element_Offset (Text'Length) =>
        Character'Pos (Text (Text'First + Integer (Place - 1))));

   function Create (Pattern, Value : String; Size : Stream_Element_Offset := 1_024) return Buffer is
     (Stream_Element_Offset'Max (Size, 1), Pattern'Length, Value'Length, Bytes (Pattern),
      Bytes (Value), others => <>);

   function Size (B : Buffer) return Natural is (Natural (B.Last + B.Matched));

   procedure Link (From : in out Buffer; To : Buffer_Ref) is
   begin
      From.Next := To;
   end Link;

   procedure Reset (B : in out Buffer) is
   begin
      B.Last := 0;
      B.Matched := 0;
      if B.Next /= null then
         Reset (B.Next.all);
      end if;
   end Reset;

   procedure Pass_On
     (B : in out Buffer; Output : not null access procedure (Data : Stream_Element_Array)) is
   begin
      if B.Next /= null then
         Write (B.Next.all, B.Held (1 .. B.Last), Output);
      elsif B.Last > 0 then
         Output (B.Held (1 .. B.Last));
      end if;
      B.Last := 0;
   end Pass_On;

   procedure Finish
     (B      : in out Buffer;
      Data   : Stream_Element_Array;
      Output : not null access procedure (Data : Stream_Element_Array)) is
   begin
      for Each of Data loop
         if B.Last = B.Size then
            Pass_On (B, Output);
         end if;
         B.Last := @ + 1;
         B.Held (B.Last) := Each;
      end loop;
   end Finish;

   procedure Write
     (B      : in out Buffer;
      Data   : Stream_Element_Array;
      Output : not null access procedure (Data : Stream_Element_Array)) is
   begin
      for Each of Data loop
         declare
            Open  : constant Stream_Element_Array (1 .. B.Matched + 1) :=
              B.Pattern (1 .. B.Matched) & Each;
            First : Stream_Element_Offset := Open'First;
         begin
            while Open'Last - First >= B.Pattern_Size
              or else Open (First .. Open'Last) /= B.Pattern (1 .. Open'Last - First + 1)
            loop
               First := First + 1;
            end loop;
            Finish (B, Open (Open'First .. First - 1), Output);
            B.Matched := Open'Last - First + 1;
         end;
         if B.Matched > 0 and B.Matched = B.Pattern_Size then
            B.Matched := 0;
            Finish (B, B.Value, Output);
         end if;
      end loop;
   end Write;

   procedure Flush
     (B : in out Buffer; Output : not null access procedure (Data : Stream_Element_Array)) is
   begin
      Finish (B, B.Pattern (1 .. B.Matched), Output);
      B.Matched := 0;
      Pass_On (B, Output);
      if B.Next /= null then
         Flush (B.Next.all, Output);
      end if;
   end Flush;

   procedure Rewrite
     (B      : in out Buffer;
      Input  : not null access procedure
                 (Buffer : out Stream_Element_Array; Last : out Stream_Element_Offset);
      Output : not null access procedure (Data : Stream_Element_Array))
   is
      Piece : Stream_Element_Array (1 .. B.Size);
      Last  : Stream_Element_Offset;
   begin
      loop
         Input (Piece, Last);
         exit when Last = 0;
         Write (B, Piece (1 .. Last), Output);
      end loop;
      Flush (B, Output);
   end Rewrite;

end GNAT.Rewrite_Data;
