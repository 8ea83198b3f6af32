package body GNAT.CRC32 is

   procedure Initialize (C : out CRC32) is
   begin
      C := CRC32'Last;
   end Initialize;

   procedure Update (C : in out CRC32; Value : Ada.Streams.Stream_Element) is
   begin
      C := C xor CRC32 (Value);
      for Bit in 1 .. 8 loop
         C := C / 2 xor (C mod 2) * 16#EDB8_8320#;
      end loop;
   end Update;

   procedure Update (C : in out CRC32; Value : Character) is
   begin
      Update (C, Ada.Streams.Stream_Element'(Character'Pos (Value)));
   end Update;

   procedure Update (C : in out CRC32; Value : String) is
   begin
      for Each of Value loop
         Update (C, Each);
      end loop;
   end Update;

   procedure Update (C : in out CRC32; Value : Ada.Streams.Stream_Element_Array) is
   begin
      for Each of Value loop
         Update (C, Each);
      end loop;
   end Update;

   procedure Wide_Update (C : in out CRC32; Value : Wide_Character) is
   begin
      Wide_Update (C, Wide_String'(1 => Value));
   end Wide_Update;

   procedure Wide_Update (C : in out CRC32; Value : Wide_String) is
      Bytes : String (1 .. 2 * Value'Length) with Import, Address => Value'Address;
   begin
      Update (C, Bytes);
   end Wide_Update;

   function Get_Value (C : CRC32) return Interfaces.Unsigned_32 is (Interfaces.Unsigned_32 (not C));

end GNAT.CRC32;
