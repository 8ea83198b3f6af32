package body System.WCh_Cnv is
   use WCh_Con;

   subtype Code is UTF_32_Code'Base;

   procedure Require (Condition : Boolean) is
   begin
      if not Condition then
         raise Constraint_Error with "bad encoding or character out of range";
      end if;
   end Require;

   --  The least code that UTF-8 writes with that many bytes after the first.
   function Least (Following : Positive) return Code is
     (if Following = 1 then 128 else 2**(5 * Following + 1));

   --  EUC marks a half-width katakana so.
   Single_Shift : constant := 16#8E#;

   function Char_Sequence_To_UTF_32 (C : Character; EM : WC_Encoding_Method) return UTF_32_Code is
      First  : constant Code := Character'Pos (C);
      Result : Code := 0;

      function Next return Code is (Character'Pos (In_Char));

      procedure Add_Digit (Figure : Character) is
      begin
         Require (Figure in '0' .. '9' | 'A' .. 'F' | 'a' .. 'f' and Result < 2**27);
         Result := 16 * Result + Character'Pos (Figure) mod 16 + (if Figure > '9' then 9 else 0);
      end Add_Digit;

      procedure Read_UTF_8 is
         Following : Natural := 0;
         Byte      : Code;
      begin
         Require (First in 16#C0# .. 16#FD#);
         while First / 2**(6 - Following) mod 2 = 1 loop
            Following := Following + 1;
         end loop;
         Result := First mod 2**(6 - Following);
         for Turn in 1 .. Following loop
            Byte := Next;
            Require (Byte / 64 = 2);
            Result := 64 * Result + Byte mod 64;
         end loop;
         Require (Result >= Least (Following));
      end Read_UTF_8;

      procedure Read_Brackets is
         Figure : Character;
      begin
         Require (In_Char = '"');
         Figure := In_Char;
         for Pair in 1 .. 4 loop
            Add_Digit (Figure);
            Add_Digit (In_Char);
            Figure := In_Char;
            exit when Figure = '"';
         end loop;
         Require (Figure = '"' and then In_Char = ']');
      end Read_Brackets;

      --  A first byte stands for two rows of the JIS table.
      procedure Read_Shift_JIS is
         Second : constant Code := Next;
         Rows   : constant Code := 2 * (First - (if First >= 16#E0# then 16#B0# else 16#70#));
      begin
         Require (First in 16#81# .. 16#9F# | 16#E0# .. 16#EF# and Second in 16#40# .. 16#FC#);
         Result := (if Second >= 16#9F# then 256 * Rows + Second - 16#7E#
                    else 256 * (Rows - 1) + Second - (if Second > 16#7F# then 16#20# else 16#1F#));
      end Read_Shift_JIS;
   begin
      if not Is_Start_Of_Encoding (C, EM) then
         return First;
      end if;
      case EM is
         when WCEM_Hex =>
            for Turn in 1 .. 4 loop
               Add_Digit (In_Char);
            end loop;
         when WCEM_Upper     => Result := 256 * First + Next;
         when WCEM_Shift_JIS => Read_Shift_JIS;
         when WCEM_EUC =>
            Result := Next;
            Require (Result > 16#A0# and (First > 16#A0# or First = Single_Shift));
            Result := (if First = Single_Shift then Result else 256 * First + Result - 16#8080#);
         when WCEM_UTF8      => Read_UTF_8;
         when WCEM_Brackets  => Read_Brackets;
      end case;
      return Result;
   end Char_Sequence_To_UTF_32;

   function Char_Sequence_To_Wide_Char
     (C : Character; EM : WC_Encoding_Method) return Wide_Character
   is
      function Read is new Char_Sequence_To_UTF_32 (In_Char);
   begin
      return Wide_Character'Val (Read (C, EM));
   end Char_Sequence_To_Wide_Char;

   procedure UTF_32_To_Char_Sequence (Val : UTF_32_Code; EM : WC_Encoding_Method) is
      Row    : constant Code := Val / 256;
      Column : constant Code := Val mod 256;

      procedure Put (Byte : Code) is
      begin
         Out_Char (Character'Val (Byte));
      end Put;

      procedure Put_Digits (Count : Positive) is
         Figures : constant String := "0123456789ABCDEF";
      begin
         for Place in reverse 0 .. Count - 1 loop
            Out_Char (Figures (1 + Natural (Val / 16**Place mod 16)));
         end loop;
      end Put_Digits;

      procedure Put_UTF_8 is
         Following : Positive := 1;
      begin
         while Following < 5 and then Val >= Least (Following + 1) loop
            Following := Following + 1;
         end loop;
         Put (256 - 2**(7 - Following) + Val / 64**Following);
         for Place in reverse 0 .. Following - 1 loop
            Put (128 + Val / 64**Place mod 64);
         end loop;
      end Put_UTF_8;
   begin
      if Val < (if EM in WC_Upper_Half_Encoding_Method then 128 else 256) then
         Put (Val);
         return;
      end if;
      case EM is
         when WCEM_Hex =>
            Require (Val < 2**16);
            Out_Char (ASCII.ESC);
            Put_Digits (4);
         when WCEM_Upper =>
            Require (Row in 128 .. 255);
            Put (Row);
            Put (Column);
         when WCEM_Shift_JIS =>
            Require (Row in 16#21# .. 16#7E# and Column in 16#21# .. 16#7E#);
            Put ((Row + 1) / 2 + (if Row < 16#5F# then 16#70# else 16#B0#));
            Put (Column + (if Row mod 2 = 0 then 16#7E#
                           elsif Column < 16#60# then 16#1F# else 16#20#));
         when WCEM_EUC =>
            Require (Row = 0 or (Row < 128 and Column < 128));
            Put (if Row = 0 then Single_Shift else Row + 128);
            Put (Column mod 128 + 128);
         when WCEM_UTF8 =>
            Put_UTF_8;
         when WCEM_Brackets =>
            Out_Char ('[');
            Out_Char ('"');
            Put_Digits (if Val < 2**16 then 4 elsif Val < 2**24 then 6 else 8);
            Out_Char ('"');
            Out_Char (']');
      end case;
   end UTF_32_To_Char_Sequence;

   procedure Wide_Char_To_Char_Sequence (WC : Wide_Character; EM : WC_Encoding_Method) is
      procedure Write is new UTF_32_To_Char_Sequence (Out_Char);
   begin
      Write (Wide_Character'Pos (WC), EM);
   end Wide_Char_To_Char_Sequence;

end System.WCh_Cnv;
