package body Interfaces.COBOL is

   procedure To_COBOL (Item : String; Target : out Alphanumeric; Last : out Natural) is
   begin
      Last := (if Item'Length = 0 then 0 else Target'First + (Item'Length - 1));
      for Index in Item'Range loop
         Target (Target'First + (Index - Item'First)) := Ada_To_COBOL (Item (Index));
      end loop;
   end To_COBOL;

   procedure To_Ada (Item : Alphanumeric; Target : out String; Last : out Natural) is
   begin
      Last := (if Item'Length = 0 then 0 else Target'First + (Item'Length - 1));
      for Index in Item'Range loop
         Target (Target'First + (Index - Item'First)) := COBOL_To_Ada (Item (Index));
      end loop;
   end To_Ada;

   function To_COBOL (Item : String) return Alphanumeric is
      Result : Alphanumeric (1 .. Item'Length);
      Last   : Natural;
   begin
      To_COBOL (Item, Result, Last);
      return Result;
   end To_COBOL;

   function To_Ada (Item : Alphanumeric) return String is
      Result : String (1 .. Item'Length);
      Last   : Natural;
   begin
      To_Ada (Item, Result, Last);
      return Result;
   end To_Ada;

   --  Every format is converted to and from a count of the decimal type's deltas.
   subtype Units is Long_Long_Long_Integer;

   --  A sign that shares its place with a digit makes a negative digit this much greater.
   Overpunch : constant := 16#40#;

   procedure Reject with No_Return is
   begin
      raise Conversion_Error with "the value is not valid in the other format";
   end Reject;

   function Value (Item : Numeric; Format : Display_Format) return Units is
      Sign_Place : constant Integer := (if Format.Leading then Item'First else Item'Last);
      Negative   : Boolean := False;
      Result     : Units := 0;
      Figure     : Integer;
   begin
      if Item'Length <= Boolean'Pos (Format.Sign = Apart) then
         Reject;
      end if;
      for Index in Item'Range loop
         Figure := COBOL_Character'Pos (Item (Index)) - COBOL_Character'Pos ('0');
         if Index = Sign_Place and Format.Sign = Apart and Item (Index) in '+' | '-' then
            Negative := Item (Index) = '-';
         elsif Index = Sign_Place and Format.Sign = Shared and Figure - Overpunch in 0 .. 9 then
            Negative := True;
            Result := Result * 10 + Units (Figure - Overpunch);
         elsif Figure in 0 .. 9 and not (Index = Sign_Place and Format.Sign = Apart) then
            Result := Result * 10 + Units (Figure);
         else
            Reject;
         end if;
      end loop;
      return (if Negative then -Result else Result);
   end Value;

   function Display (Item : Units; Format : Display_Format; Size : Positive) return Numeric is
      Result     : Numeric (1 .. Size);
      Sign_Place : constant Positive := (if Format.Leading then 1 else Size);
      Rest       : Units := abs Item;
   begin
      if Item < 0 and Format.Sign = None then
         Reject;
      end if;
      for Index in reverse Result'Range loop
         if Index = Sign_Place and Format.Sign = Apart then
            Result (Index) := (if Item < 0 then '-' else '+');
         else
            Result (Index) := COBOL_Character'Val (COBOL_Character'Pos ('0') + Rest mod 10
                                + (if Index = Sign_Place and Item < 0 then Overpunch else 0));
            Rest := Rest / 10;
         end if;
      end loop;
      return Result;
   end Display;

   --  The last element is the sign: 16#F# for none, 16#B# or 16#D# for minus.
   function Value (Item : Packed_Decimal; Format : Packed_Format) return Units is
      Result : Units := 0;
   begin
      if Item'Length < 2
        or else Item (Item'Last) < (if Format = Packed_Signed then 16#A# else 16#F#)
        or else (for some Each of Item (Item'First .. Item'Last - 1) => Each > 9) then
         Reject;
      end if;
      for Each of Item (Item'First .. Item'Last - 1) loop
         Result := Result * 10 + Units (Each);
      end loop;
      return (if Item (Item'Last) in 16#B# | 16#D# then -Result else Result);
   end Value;

   function Packed (Item : Units; Format : Packed_Format; Size : Positive) return Packed_Decimal is
      Result : Packed_Decimal (1 .. Size);
      Rest   : Units := abs Item;
   begin
      if Item < 0 and Format = Packed_Unsigned then
         Reject;
      end if;
      Result (Size) := (if Format = Packed_Unsigned then 16#F# elsif Item < 0 then 16#D#
        else 16#C#);
      for Index in reverse 1 .. Size - 1 loop
         Result (Index) := Decimal_Element (Rest mod 10);
         Rest := Rest / 10;
      end loop;
      return Result;
   end Packed;

   function Value (Item : Byte_Array; Format : Binary_Format) return Units is
      Result : Units := 0;
      Next   : Units;
   begin
      for Offset in 0 .. Item'Length - 1 loop
         Next := Units (Item (if Format = High_Order_First then Item'First + Offset
           else Item'Last - Offset));
         Result := Result * 256 + (if Offset = 0 and Next > 127 then Next - 256 else Next);
      end loop;
      return Result;
   end Value;

   function Bytes (Item : Units; Format : Binary_Format; Size : Positive) return Byte_Array is
      Result : Byte_Array (1 .. Size);
      Rest   : Units := Item;
   begin
      for Offset in 0 .. Size - 1 loop
         Result (if Format = High_Order_First then Size - Offset else 1 + Offset) :=
           Byte (Rest mod 256);
         Rest := (Rest - Rest mod 256) / 256;
      end loop;
      return Result;
   end Bytes;

   package body Decimal_Conversions is
      function Count (Item : Num) return Units is (Units (Item / Num'Base'(Num'Delta)));

      function Decimal (Item : Units) return Num is
         Unit : constant Num'Base := Num'Delta;
      begin
         if Item not in Count (Num'First) .. Count (Num'Last) then
            Reject;
         end if;
         return Unit * Integer (Item / 10**9) * 10**9 + Unit * Integer (Item rem 10**9);
      end Decimal;

      function Valid (Item : Numeric; Format : Display_Format) return Boolean is
      begin
         return Value (Item, Format) in Count (Num'First) .. Count (Num'Last);
      exception
         when Conversion_Error | Constraint_Error => return False;
      end Valid;

      function To_Decimal (Item : Numeric; Format : Display_Format) return Num is
        (Decimal (Value (Item, Format)));

      function Length (Format : Display_Format) return Natural is
        (Num'Digits + Boolean'Pos (Format.Sign = Apart));

      function To_Display (Item : Num; Format : Display_Format) return Numeric is
        (Display (Count (Item), Format, Length (Format)));

      function Valid (Item : Packed_Decimal; Format : Packed_Format) return Boolean is
      begin
         return Value (Item, Format) in Count (Num'First) .. Count (Num'Last);
      exception
         when Conversion_Error | Constraint_Error => return False;
      end Valid;

      function To_Decimal (Item : Packed_Decimal; Format : Packed_Format) return Num is
        (Decimal (Value (Item, Format)));

      function Length (Format : Packed_Format) return Natural is ((Num'Digits + 2) / 2 * 2);

      function To_Packed (Item : Num; Format : Packed_Format) return Packed_Decimal is
        (Packed (Count (Item), Format, Length (Format)));

      function Valid (Item : Byte_Array; Format : Binary_Format) return Boolean is
      begin
         return Value (Item, Format) in Count (Num'First) .. Count (Num'Last);
      exception
         when Conversion_Error | Constraint_Error => return False;
      end Valid;

      function To_Decimal (Item : Byte_Array; Format : Binary_Format) return Num is
        (Decimal (Value (Item, Format)));

      function Length (Format : Binary_Format) return Natural is
        (case Integer (Num'Digits) is when 1 .. 2 => 1, when 3 .. 4 => 2, when 5 .. 9 => 4,
         when 10 .. 18 => 8, when others => 16);

      function To_Binary (Item : Num; Format : Binary_Format) return Byte_Array is
        (Bytes (Count (Item), Format, Length (Format)));

      function To_Decimal (Item : Binary) return Num is (Decimal (Units (Item)));
      function To_Decimal (Item : Long_Binary) return Num is (Decimal (Units (Item)));

      function To_Binary (Item : Num) return Binary is
      begin
         if abs Count (Item) > Units (Binary'Last) then
            Reject;
         end if;
         return Binary (Count (Item));
      end To_Binary;

      function To_Long_Binary (Item : Num) return Long_Binary is
      begin
         if abs Count (Item) > Units (Long_Binary'Last) then
            Reject;
         end if;
         return Long_Binary (Count (Item));
      end To_Long_Binary;

   end Decimal_Conversions;
end Interfaces.COBOL;
