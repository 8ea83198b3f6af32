with System.WCh_Cnv; use System.WCh_Cnv;

package body GNAT.Decode_String is
   use System.WCh_Con;

   function Take (Input : String; Ptr : in out Natural) return UTF_32_Code is
      function Get return Character is
      begin
         if Ptr not in Input'Range then
            raise Constraint_Error with "past end of string";
         end if;
         Ptr := Ptr + 1;
         return Input (Ptr - 1);
      end Get;

      function Read is new Char_Sequence_To_UTF_32 (Get);
   begin
      return Read (Get, Encoding_Method);
   end Take;

   --  Where the character starts that ends just before Ptr. Only UTF-8 can be read backwards.
   function Start_Before (Input : String; Ptr : Natural) return Natural is
      Start, Next : Natural := Input'First;
   begin
      if Encoding_Method = WCEM_UTF8 and Ptr > Input'First then
         Next := Ptr - 1;
         while Next > Input'First and then Character'Pos (Input (Next)) / 64 = 2 loop
            Next := Next - 1;
         end loop;
      end if;
      loop
         Start := Next;
         exit when Take (Input (Input'First .. Ptr - 1), Next) >= 0 and then Next = Ptr;
      end loop;
      return Start;
   end Start_Before;

   procedure Decode_Wide_Character
     (Input : String; Ptr : in out Natural; Result : out Wide_Character) is
   begin
      Result := Wide_Character'Val (Take (Input, Ptr));
   end Decode_Wide_Character;

   procedure Next_Wide_Character (Input : String; Ptr : in out Natural) is
      Ignored : Wide_Character;
   begin
      Decode_Wide_Character (Input, Ptr, Ignored);
   end Next_Wide_Character;

   procedure Prev_Wide_Character (Input : String; Ptr : in out Natural) is
      Start : constant Natural := Start_Before (Input, Ptr);
      Check : Natural := Start;
   begin
      Next_Wide_Character (Input, Check);
      Ptr := Start;
   end Prev_Wide_Character;

   procedure Decode_Wide_String
     (S : String; Result : out Wide_String; Length : out Natural)
   is
      Next : Natural := S'First;
   begin
      Length := 0;
      while Next <= S'Last loop
         Decode_Wide_Character (S, Next, Result (Result'First + Length));
         Length := Length + 1;
      end loop;
   end Decode_Wide_String;

   function Decode_Wide_String (S : String) return Wide_String is
      Result : Wide_String (1 .. S'Length);
      Length : Natural;
   begin
      Decode_Wide_String (S, Result, Length);
      return Result (1 .. Length);
   end Decode_Wide_String;

   function Validate_Wide_String (S : String) return Boolean is
      Next : Natural := S'First;
   begin
      while Next <= S'Last loop
         Next_Wide_Character (S, Next);
      end loop;
      return True;
   exception
      when Constraint_Error => return False;
   end Validate_Wide_String;

   procedure Decode_Wide_Wide_Character
     (Input : String; Ptr : in out Natural; Result : out Wide_Wide_Character) is
   begin
      Result := Wide_Wide_Character'Val (Take (Input, Ptr));
   end Decode_Wide_Wide_Character;

   procedure Next_Wide_Wide_Character (Input : String; Ptr : in out Natural) is
      Ignored : Wide_Wide_Character;
   begin
      Decode_Wide_Wide_Character (Input, Ptr, Ignored);
   end Next_Wide_Wide_Character;

   procedure Prev_Wide_Wide_Character (Input : String; Ptr : in out Natural) is
      Start : constant Natural := Start_Before (Input, Ptr);
      Check : Natural := Start;
   begin
      Next_Wide_Wide_Character (Input, Check);
      Ptr := Start;
   end Prev_Wide_Wide_Character;

   procedure Decode_Wide_Wide_String
     (S : String; Result : out Wide_Wide_String; Length : out Natural)
   is
      Next : Natural := S'First;
   begin
      Length := 0;
      while Next <= S'Last loop
         Decode_Wide_Wide_Character (S, Next, Result (Result'First + Length));
         Length := Length + 1;
      end loop;
   end Decode_Wide_Wide_String;

   function Decode_Wide_Wide_String (S : String) return Wide_Wide_String is
      Result : Wide_Wide_String (1 .. S'Length);
      Length : Natural;
   begin
      Decode_Wide_Wide_String (S, Result, Length);
      return Result (1 .. Length);
   end Decode_Wide_Wide_String;

   function Validate_Wide_Wide_String (S : String) return Boolean is
      Next : Natural := S'First;
   begin
      while Next <= S'Last loop
         Next_Wide_Wide_Character (S, Next);
      end loop;
      return True;
   exception
      when Constraint_Error => return False;
   end Validate_Wide_Wide_String;

end GNAT.Decode_String;
