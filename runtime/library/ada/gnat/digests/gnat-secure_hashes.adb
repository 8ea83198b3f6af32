package body GNAT.Secure_Hashes is
   use System.Digests;

   function Hexadecimal (Bytes : Stream_Element_Array) return String is
      Figures : constant String := "0123456789abcdef";

      function Figure (Byte : Stream_Element; Is_High : Boolean) return Character is
        (Figures (1 + Natural (if Is_High then Byte / 16 else Byte mod 16)));
   begin
      return (for I in 1 .. 2 * Bytes'Length =>
                Figure (Bytes (Stream_Element_Offset ((I + 1) / 2)), I mod 2 = 1));
   end Hexadecimal;

   package body H is
      procedure Update (C : in out Context; Input : Stream_Element_Array) is
      begin
         Add (C.Inner, Input);
      end Update;

      procedure Update (C : in out Context; Input : String) is
         Bytes : Stream_Element_Array (1 .. Input'Length) with Import, Address => Input'Address;
      begin
         Update (C, Bytes);
      end Update;

      procedure Wide_Update (C : in out Context; Input : Wide_String) is
         Bytes : String (1 .. 2 * Input'Length) with Import, Address => Input'Address;
      begin
         Update (C, Bytes);
      end Wide_Update;

      function HMAC_Initial_Context (Key : String) return Context is
         Padded : Stream_Element_Array (1 .. Block_Size (Kind)) := (others => 0);
         Bytes  : Stream_Element_Array (1 .. Key'Length) with Import, Address => Key'Address;
      begin
         if Key = "" then
            raise Constraint_Error with "null key";
         elsif Key'Length > Padded'Length then
            Padded (1 .. Size) := Digest (Key);
         else
            Padded (Bytes'Range) := Bytes;
         end if;
         return C : Context do
            Add (C.Inner, (for I in Padded'Range => Padded (I) xor 16#36#));
            Add (C.Outer, (for I in Padded'Range => Padded (I) xor 16#5C#));
         end return;
      end HMAC_Initial_Context;

      function Digest (C : Context) return Binary_Message_Digest is
         Outer : State := C.Outer;
      begin
         if Outer.Length = 0 then
            return Result (C.Inner, Size);
         end if;
         Add (Outer, Result (C.Inner, Size));
         return Result (Outer, Size);
      end Digest;

      function Digest (A : Stream_Element_Array) return Binary_Message_Digest is
         C : Context;
      begin
         Update (C, A);
         return Digest (C);
      end Digest;

      function Digest (S : String) return Binary_Message_Digest is
         C : Context;
      begin
         Update (C, S);
         return Digest (C);
      end Digest;

      function Wide_Digest (W : Wide_String) return Binary_Message_Digest is
         C : Context;
      begin
         Wide_Update (C, W);
         return Digest (C);
      end Wide_Digest;

      function Digest (C : Context) return Message_Digest is (Hexadecimal (Digest (C)));
      function Digest (S : String) return Message_Digest is (Hexadecimal (Digest (S)));
      function Digest (A : Stream_Element_Array) return Message_Digest is
        (Hexadecimal (Digest (A)));
      function Wide_Digest (W : Wide_String) return Message_Digest is
        (Hexadecimal (Wide_Digest (W)));

      procedure Read
        (Stream : in out Hash_Stream;
         Item   : out Stream_Element_Array;
         Last   : out Stream_Element_Offset)
      is
      begin
         raise Program_Error with "Hash_Stream is write-only";
      end Read;

      procedure Write (Stream : in out Hash_Stream; Item : Stream_Element_Array) is
      begin
         Update (Stream.C.all, Item);
      end Write;
   end H;

end GNAT.Secure_Hashes;
