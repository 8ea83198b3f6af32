package body Interfaces.C is

   --  The conversions for each pair of string types.
   generic
      type Ada_Character is (<>);
      type Ada_String is array (Positive range <>) of Ada_Character;
      type C_Character is (<>);
      type C_String is array (size_t range <>) of aliased C_Character;
   package Conversions is
      function Terminated (Item : C_String) return Boolean;
      function To_C (Item : Ada_String; Append_Nul : Boolean) return C_String;
      function To_Ada (Item : C_String; Trim_Nul : Boolean) return Ada_String;
      procedure To_C
        (Item : Ada_String; Target : out C_String; Count : out size_t; Append_Nul : Boolean);
      procedure To_Ada
        (Item : C_String; Target : out Ada_String; Count : out Natural; Trim_Nul : Boolean);
   end Conversions;

   package body Conversions is
      function Terminated (Item : C_String) return Boolean is
        (for some Each of Item => Each = C_Character'First);

      function Length (Item : C_String; Trim_Nul : Boolean) return Natural is
      begin
         if not Trim_Nul then
            return Item'Length;
         end if;
         for Index in Item'Range loop
            if Item (Index) = C_Character'First then
               return Natural (Index - Item'First);
            end if;
         end loop;
         raise Terminator_Error with "the array holds no nul";
      end Length;

      procedure To_C
        (Item : Ada_String; Target : out C_String; Count : out size_t; Append_Nul : Boolean) is
      begin
         Count := Item'Length + Boolean'Pos (Append_Nul);
         if Count > Target'Length then
            raise Constraint_Error with "the target is too short";
         end if;
         for Index in Item'Range loop
            Target (Target'First + size_t (Index - Item'First)) :=
              C_Character'Val (Ada_Character'Pos (Item (Index)));
         end loop;
         if Append_Nul then
            Target (Target'First + Count - 1) := C_Character'First;
         end if;
      end To_C;

      procedure To_Ada
        (Item : C_String; Target : out Ada_String; Count : out Natural; Trim_Nul : Boolean) is
      begin
         Count := Length (Item, Trim_Nul);
         if Count > Target'Length then
            raise Constraint_Error with "the target is too short";
         end if;
         for Offset in 0 .. Count - 1 loop
            Target (Target'First + Offset) :=
              Ada_Character'Val (C_Character'Pos (Item (Item'First + size_t (Offset))));
         end loop;
      end To_Ada;

      function To_C (Item : Ada_String; Append_Nul : Boolean) return C_String is
         Last   : constant Natural := Item'Length - Boolean'Pos (not Append_Nul);
         Result : C_String (0 .. size_t (Last));
         Count  : size_t;
      begin
         To_C (Item, Result, Count, Append_Nul);
         return Result;
      end To_C;

      function To_Ada (Item : C_String; Trim_Nul : Boolean) return Ada_String is
         Result : Ada_String (1 .. Length (Item, Trim_Nul));
         Count  : Natural;
      begin
         To_Ada (Item, Result, Count, Trim_Nul);
         return Result;
      end To_Ada;

   end Conversions;

   package Chars is new Conversions (Character, String, char, char_array);

   function To_C (Item : Character) return char is (char (Item));
   function To_Ada (Item : char) return Character is (Character (Item));
   function Is_Nul_Terminated (Item : char_array) return Boolean is (Chars.Terminated (Item));

   function To_C (Item : String; Append_Nul : Boolean := True) return char_array is
     (Chars.To_C (Item, Append_Nul));

   function To_Ada (Item : char_array; Trim_Nul : Boolean := True) return String is
     (Chars.To_Ada (Item, Trim_Nul));

   procedure To_C
     (Item : String; Target : out char_array; Count : out size_t; Append_Nul : Boolean := True) is
   begin
      Chars.To_C (Item, Target, Count, Append_Nul);
   end To_C;

   procedure To_Ada
     (Item : char_array; Target : out String; Count : out Natural; Trim_Nul : Boolean := True) is
   begin
      Chars.To_Ada (Item, Target, Count, Trim_Nul);
   end To_Ada;

   package Wide_Chars is new Conversions (Wide_Character, Wide_String, wchar_t, wchar_array);

   function To_C (Item : Wide_Character) return wchar_t is (wchar_t (Item));
   function To_Ada (Item : wchar_t) return Wide_Character is (Wide_Character (Item));
   function Is_Nul_Terminated (Item : wchar_array) return Boolean is (Wide_Chars.Terminated (Item));

   function To_C (Item : Wide_String; Append_Nul : Boolean := True) return wchar_array is
     (Wide_Chars.To_C (Item, Append_Nul));

   function To_Ada (Item : wchar_array; Trim_Nul : Boolean := True) return Wide_String is
     (Wide_Chars.To_Ada (Item, Trim_Nul));

   procedure To_C
     (Item       : Wide_String;
      Target     : out wchar_array;
      Count      : out size_t;
      Append_Nul : Boolean := True) is
   begin
      Wide_Chars.To_C (Item, Target, Count, Append_Nul);
   end To_C;

   procedure To_Ada
     (Item     : wchar_array;
      Target   : out Wide_String;
      Count    : out Natural;
      Trim_Nul : Boolean := True) is
   begin
      Wide_Chars.To_Ada (Item, Target, Count, Trim_Nul);
   end To_Ada;

   package Chars_16 is new Conversions (Wide_Character, Wide_String, char16_t, char16_array);

   function To_C (Item : Wide_Character) return char16_t is (char16_t (Item));
   function To_Ada (Item : char16_t) return Wide_Character is (Wide_Character (Item));
   function Is_Nul_Terminated (Item : char16_array) return Boolean is (Chars_16.Terminated (Item));

   function To_C (Item : Wide_String; Append_Nul : Boolean := True) return char16_array is
     (Chars_16.To_C (Item, Append_Nul));

   function To_Ada (Item : char16_array; Trim_Nul : Boolean := True) return Wide_String is
     (Chars_16.To_Ada (Item, Trim_Nul));

   procedure To_C
     (Item       : Wide_String;
      Target     : out char16_array;
      Count      : out size_t;
      Append_Nul : Boolean := True) is
   begin
      Chars_16.To_C (Item, Target, Count, Append_Nul);
   end To_C;

   procedure To_Ada
     (Item     : char16_array;
      Target   : out Wide_String;
      Count    : out Natural;
      Trim_Nul : Boolean := True) is
   begin
      Chars_16.To_Ada (Item, Target, Count, Trim_Nul);
   end To_Ada;

   package Chars_32 is new Conversions (Wide_Wide_Character, Wide_Wide_String, char32_t,
     char32_array);

   function To_C (Item : Wide_Wide_Character) return char32_t is (char32_t (Item));
   function To_Ada (Item : char32_t) return Wide_Wide_Character is (Wide_Wide_Character (Item));
   function Is_Nul_Terminated (Item : char32_array) return Boolean is (Chars_32.Terminated (Item));

   function To_C (Item : Wide_Wide_String; Append_Nul : Boolean := True) return char32_array is
     (Chars_32.To_C (Item, Append_Nul));

   function To_Ada (Item : char32_array; Trim_Nul : Boolean := True) return Wide_Wide_String is
     (Chars_32.To_Ada (Item, Trim_Nul));

   procedure To_C
     (Item       : Wide_Wide_String;
      Target     : out char32_array;
      Count      : out size_t;
      Append_Nul : Boolean := True) is
   begin
      Chars_32.To_C (Item, Target, Count, Append_Nul);
   end To_C;

   procedure To_Ada
     (Item     : char32_array;
      Target   : out Wide_Wide_String;
      Count    : out Natural;
      Trim_Nul : Boolean := True) is
   begin
      Chars_32.To_Ada (Item, Target, Count, Trim_Nul);
   end To_Ada;

end Interfaces.C;
