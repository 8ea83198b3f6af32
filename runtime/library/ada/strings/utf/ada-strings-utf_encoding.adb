package body Ada.Strings.UTF_Encoding is

   function Starts (Item, Mark : String) return Boolean is
     (Item'Length >= Mark'Length
      and then Item (Item'First .. Item'First + (Mark'Length - 1)) = Mark);

   function Encoding
     (Item : UTF_String; Default : Encoding_Scheme := UTF_8) return Encoding_Scheme is
     (if Starts (Item, BOM_8) then UTF_8 elsif Starts (Item, BOM_16BE) then UTF_16BE
      elsif Starts (Item, BOM_16LE) then UTF_16LE else Default);

   Byte_Order : constant := 16#FEFF#;

   subtype High_Surrogate is Natural range 16#D800# .. 16#DBFF#;
   subtype Low_Surrogate is Natural range 16#DC00# .. 16#DFFF#;

   procedure Reject (Reason : String) with No_Return is
   begin
      raise Encoding_Error with Reason;
   end Reject;

   function Checked (Code : Natural) return Natural is
   begin
      if Code in High_Surrogate | Low_Surrogate | 16#FFFE# | 16#FFFF#
        or else Code > 16#10_FFFF# then
         Reject ("the code" & Natural'Image (Code) & " is not that of a character");
      end if;
      return Code;
   end Checked;

   function Marked (Item : Points; BOM : Boolean) return Points is
     (if BOM then Wide_Wide_Character'Val (Byte_Order) & Item else Item);

   function Unmarked (Item : Points) return Points is
      Skip   : constant Natural :=
        Boolean'Pos (Item'Length > 0 and then Wide_Wide_Character'Pos (Item (1)) = Byte_Order);
      Result : constant Points (1 .. Item'Length - Skip) := Item (1 + Skip .. Item'Last);
   begin
      return Result;
   end Unmarked;

   function To_Words (Item : Points; BOM : Boolean) return UTF_16_Wide_String is
      Result : Wide_String (1 .. 2 * Item'Length + 1);
      Last   : Natural := 0;
      Code   : Natural;

      procedure Add (Word : Natural) is
      begin
         Last := Last + 1;
         Result (Last) := Wide_Character'Val (Word);
      end Add;

   begin
      for Each of Marked (Item, BOM) loop
         Code := Checked (Wide_Wide_Character'Pos (Each));
         if Code < 2**16 then
            Add (Code);
         else
            Add (High_Surrogate'First + (Code - 2**16) / 2**10);
            Add (Low_Surrogate'First + Code mod 2**10);
         end if;
      end loop;
      return Result (1 .. Last);
   end To_Words;

   function To_Bytes (Item : Points; Scheme : Encoding_Scheme; BOM : Boolean) return UTF_String is
      Result : String (1 .. 4 * Item'Length + 3);
      Last   : Natural := 0;
      Code   : Natural;
      Extra  : Natural;

      procedure Add (Byte : Natural) is
      begin
         Last := Last + 1;
         Result (Last) := Character'Val (Byte mod 256);
      end Add;

   begin
      if Scheme = UTF_8 then
         for Each of Marked (Item, BOM) loop
            Code := Checked (Wide_Wide_Character'Pos (Each));
            Extra := (if Code < 2**7 then 0 elsif Code < 2**11 then 1 elsif Code < 2**16 then 2
              else 3);
            Add (if Extra = 0 then Code else 256 - 2**(7 - Extra) + Code / 64**Extra);
            for Rest in reverse 0 .. Extra - 1 loop
               Add (128 + Code / 64**Rest mod 64);
            end loop;
         end loop;
      else
         for Each of To_Words (Item, BOM) loop
            Code := Wide_Character'Pos (Each);
            Add (if Scheme = UTF_16BE then Code / 256 else Code);
            Add (if Scheme = UTF_16BE then Code else Code / 256);
         end loop;
      end if;
      return Result (1 .. Last);
   end To_Bytes;

   function From_Words (Item : UTF_16_Wide_String) return Points is
      Result : Points (1 .. Item'Length);
      Last   : Natural := 0;
      High   : Natural := 0;
      Code   : Natural;
   begin
      for Each of Item loop
         Code := Wide_Character'Pos (Each);
         if High = 0 and then Code in High_Surrogate then
            High := Code;
         else
            if High /= 0 then
               exit when Code not in Low_Surrogate;
               Code := 2**16 + (High mod 2**10) * 2**10 + Code mod 2**10;
               High := 0;
            end if;
            Last := Last + 1;
            Result (Last) := Wide_Wide_Character'Val (Checked (Code));
         end if;
      end loop;
      if High /= 0 then
         Reject ("a surrogate pair is incomplete");
      end if;
      return Unmarked (Result (1 .. Last));
   end From_Words;

   function From_UTF_8 (Item : UTF_8_String) return Points is
      Result  : Points (1 .. Item'Length);
      Last    : Natural := 0;
      Missing : Natural := 0;
      Code    : Natural := 0;
      Byte    : Natural;
   begin
      for Each of Item loop
         Byte := Character'Pos (Each);
         if (Byte in 16#80# .. 16#BF#) /= (Missing > 0) or else Byte > 16#F7# then
            Reject ("the text is not in UTF-8");
         elsif Missing > 0 then
            Code := Code * 64 + Byte mod 64;
            Missing := Missing - 1;
         else
            Missing := (if Byte < 16#80# then 0 elsif Byte < 16#E0# then 1
              elsif Byte < 16#F0# then 2 else 3);
            Code := (if Missing = 0 then Byte else Byte mod 2**(6 - Missing));
         end if;
         if Missing = 0 then
            Last := Last + 1;
            Result (Last) := Wide_Wide_Character'Val (Checked (Code));
         end if;
      end loop;
      if Missing > 0 then
         Reject ("the text ends within a character");
      end if;
      return Unmarked (Result (1 .. Last));
   end From_UTF_8;

   function From_Bytes (Item : UTF_String; Scheme : Encoding_Scheme) return Points is
      Words : Wide_String (1 .. (if Scheme = UTF_8 then 0 else Item'Length / 2));
      High  : constant Natural := Boolean'Pos (Scheme = UTF_16LE);

      function Byte (Offset : Natural) return Natural is
        (Character'Pos (Item (Item'First + Offset)));

   begin
      if Encoding (Item, Default => Scheme) /= Scheme then
         Reject ("the byte order mark is that of another encoding");
      elsif Scheme = UTF_8 then
         return From_UTF_8 (Item);
      elsif Item'Length mod 2 = 1 then
         Reject ("the text ends within a character");
      end if;
      for Index in Words'Range loop
         Words (Index) :=
           Wide_Character'Val (256 * Byte (2 * Index - 2 + High) + Byte (2 * Index - 1 - High));
      end loop;
      return From_Words (Words);
   end From_Bytes;

end Ada.Strings.UTF_Encoding;
