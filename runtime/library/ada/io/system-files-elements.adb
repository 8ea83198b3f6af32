#forms -
with Ada.IO_Exceptions;
with Ada.Unchecked_Conversion;

package body System.Files.Elements is

   type Words is array (Outcome range <>) of Long_Long_Integer;
   type Element_Access is access all Element_Type;

   function View is new Ada.Unchecked_Conversion (Address, Element_Access);

   procedure Copy (Target, Source : Address; Size : Outcome)
     with Import, Convention => C, External_Name => "memcpy";

   function Size_Of (Item : Element_Type) return Outcome is ((Item'Size + 7) / 8);

   procedure Read_Exactly (File : Handle; Target : Address; Size : Outcome) is
      Count : constant Outcome := Checked (Read (File, Target, Size));
   begin
      if Count = 0 and then Size > 0 then
         raise Ada.IO_Exceptions.End_Error with "attempt to read past the end of the file";
      end if;
      if Count < Size then
         raise Ada.IO_Exceptions.Data_Error with "the file ends within an element";
      end if;
   end Read_Exactly;

   function Room return Outcome is (Outcome'Max (Element_Type'Max_Size_In_Storage_Elements, 1));

   procedure Load (Source : Address; Item : out Element_Type) is
      Buffer : Words (0 .. Room / 8);
   begin
      Copy (Buffer'Address, Source, Room);
      Item := View (Buffer'Address).all;
   end Load;

   procedure Store (Target : Address; Item : Element_Type) is
      Value : aliased constant Element_Type := Item;
   begin
      Copy (Target, Value'Address, Outcome'Min (Size_Of (Value), Room));
   end Store;

   procedure Read_Slot (File : Handle; Item : out Element_Type; Size : Outcome := Room) is
      Buffer : Words (0 .. Room / 8);
   begin
      Read_Exactly (File, Buffer'Address, Size);
      Item := View (Buffer'Address).all;
   end Read_Slot;

   procedure Write_Slot (File : Handle; Item : Element_Type; Size : Outcome := Room) is
      Buffer : Words (0 .. Room / 8) := (others => 0);
   begin
      Store (Buffer'Address, Item);
      Check (Write (File, Buffer'Address, Size));
   end Write_Slot;

   Has_Size_First : constant Boolean :=
     not Element_Type'Definite{not Format_1:  or else Element_Type'Has_Discriminants};

   --  What a value of a definite subtype takes in a sequential file.
   function Length (Item : Element_Type) return Outcome is ({Format_1: Room}{not Format_1: Size_Of (Item)});

   procedure Read (File : Handle; Item : out Element_Type) is
      Size : aliased Outcome;
   begin
      if Has_Size_First then
         Read_Exactly (File, Size'Address, 8);
         if (if Element_Type'Definite then Size not in 0 .. Room else Size /= Size_Of (Item)) then
            raise Ada.IO_Exceptions.Data_Error with "the element does not fit the variable";
         end if;
      else
         Size := Length (Item);
      end if;
      if Element_Type'Definite then
         Read_Slot (File, Item, Size);
      else
         Read_Exactly (File, Item'Address, Size);
      end if;
   end Read;

   procedure Write (File : Handle; Item : Element_Type) is
      Size : aliased constant Outcome := (if Element_Type'Definite then Length (Item) else Size_Of (Item));
   begin
      if Has_Size_First then
         Check (Write (File, Size'Address, 8));
      end if;
      if Element_Type'Definite then
         Write_Slot (File, Item, Size);
      else
         Check (Write (File, Item'Address, Size));
      end if;
   end Write;

end System.Files.Elements;
