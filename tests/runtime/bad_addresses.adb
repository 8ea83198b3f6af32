-- OUTPUT: invalid memory access at 16#108#
-- OUTPUT: invalid memory access at 16#DEADBEE000#
-- OUTPUT: invalid memory access at 16#40#
-- OUTPUT: invalid memory access at 16#FFFF000000000000#
-- OUTPUT: invalid memory access at 16#104#
-- OUTPUT:  5 0 TRUE
with Ada.Exceptions, Ada.Text_IO, Ada.Unchecked_Conversion;
with System.Address_To_Access_Conversions;
with System.Storage_Elements; use System.Storage_Elements;
procedure Bad_Addresses is
   type Row is array (Natural range <>) of Integer;
   package Pointers is new System.Address_To_Access_Conversions (Integer);
   type Link is access Float;
   function To_Link is new Ada.Unchecked_Conversion (Integer_Address, Link);

   procedure Poke is
      Register : Integer with Import, Volatile, Address => To_Address (16#DE_ADBE_E000#);
   begin
      Register := 1;
   end Poke;

   Good  : aliased Integer := 4;
   Table : Row (0 .. 9) with Import, Address => To_Address (16#100#);
   Empty : Row (1 .. 0) with Import, Address => System.Null_Address;

   function Peek return Integer is (Table (1));
begin
   for Attempt in 1 .. 6 loop
      begin
         case Attempt is
            when 1 => Good := Table (2);
            when 2 => Poke;
            when 3 => Pointers.To_Pointer (To_Address (16#40#)).all := 1;
            when 4 => Good := Integer (To_Link (16#FFFF_0000_0000_0000#).all);
            when 5 => Good := Peek;
            when 6 =>
               Pointers.To_Pointer (Good'Address).all := @ + 1;
               Ada.Text_IO.Put_Line (Good'Image & Empty'Length'Image & " "
                                     & Boolean'Image (To_Integer (Table (1)'Address) = 16#104#));
         end case;
      exception
         when E : Storage_Error => Ada.Text_IO.Put_Line (Ada.Exceptions.Exception_Message (E));
      end;
   end loop;
end Bad_Addresses;
