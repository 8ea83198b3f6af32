with Ada.Unchecked_Conversion;
with System;
with System.Storage_Elements; use System.Storage_Elements;

package body Interfaces.C.Strings is

   function To_Pointer is new Ada.Unchecked_Conversion (System.Address, chars_ptr);

   procedure Copy (Target, Source : System.Address; Size : size_t)
     with Import, Convention => C, External_Name => "memmove";

   function Start (Item : chars_ptr) return System.Address is
   begin
      if Item = null then
         raise Dereference_Error with "the pointer is null";
      end if;
      return Item.all'Address;
   end Start;

   function Length (Text : System.Address; Limit : size_t) return size_t
     with Import, Convention => C, External_Name => "strnlen";

   function To_Chars_Ptr
     (Item : char_array_access; Nul_Check : Boolean := False) return chars_ptr is
   begin
      if Item /= null and then Nul_Check and then not Is_Nul_Terminated (Item.all) then
         raise Terminator_Error with "the array holds no nul";
      end if;
      return (if Item = null then null else To_Pointer (Item.all'Address));
   end To_Chars_Ptr;

   function New_Char_Array (Chars : char_array) return chars_ptr is
      function Duplicate (Text : System.Address; Limit : size_t) return chars_ptr
        with Import, Convention => C, External_Name => "strndup";

      Result : constant chars_ptr := Duplicate (Chars'Address, Chars'Length);
   begin
      if Result = null then
         raise Storage_Error with "there is no memory for the string";
      end if;
      return Result;
   end New_Char_Array;

   function New_String (Str : String) return chars_ptr is (New_Char_Array (To_C (Str)));

   procedure Free (Item : in out chars_ptr) is
      procedure Release (Item : chars_ptr) with Import, Convention => C, External_Name => "free";
   begin
      Release (Item);
      Item := null;
   end Free;

   function Value (Item : chars_ptr) return char_array is (Value (Item, Strlen (Item) + 1));

   function Value (Item : chars_ptr; Length : size_t) return char_array is
      Source : constant System.Address := Start (Item);
      Size   : constant Positive :=
        Natural (size_t'Min (Strings.Length (Source, Length) + 1, Length));
      Result : char_array (0 .. size_t (Size - 1));
   begin
      Copy (Result'Address, Source, Result'Length);
      return Result;
   end Value;

   function Value (Item : chars_ptr) return String is (To_Ada (char_array'(Value (Item))));

   function Value (Item : chars_ptr; Length : size_t) return String is
     (To_Ada (char_array'(Value (Item, Length)) & nul));

   function Strlen (Item : chars_ptr) return size_t is (Length (Start (Item), size_t'Last / 2));

   procedure Update
     (Item : chars_ptr; Offset : size_t; Chars : char_array; Check : Boolean := True) is
   begin
      if Check and then (Offset > Strlen (Item) or else Chars'Length > Strlen (Item) - Offset) then
         raise Update_Error with "the update goes past the end of the string";
      end if;
      Copy (Start (Item) + Storage_Offset (Offset), Chars'Address, Chars'Length);
   end Update;

   procedure Update (Item : chars_ptr; Offset : size_t; Str : String; Check : Boolean := True) is
   begin
      Update (Item, Offset, char_array'(To_C (Str, Append_Nul => False)), Check);
   end Update;

end Interfaces.C.Strings;
