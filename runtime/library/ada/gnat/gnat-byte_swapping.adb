with Ada.Unchecked_Conversion;

package body GNAT.Byte_Swapping is

   function Reversed (Bytes : String) return String is
     (for I in Bytes'Range => Bytes (Bytes'Last - I + Bytes'First));

   procedure Swap (Location : System.Address; Count : Positive) is
      Bytes : String (1 .. Count) with Import, Address => Location;
   begin
      Bytes := Reversed (Bytes);
   end Swap;

   procedure Swap2 (Location : System.Address) is
   begin
      Swap (Location, 2);
   end Swap2;

   function Swapped2 (Input : Item) return Item is
      subtype Bytes is String (1 .. 2);
      function Split is new Ada.Unchecked_Conversion (Item, Bytes);
      function Joined is new Ada.Unchecked_Conversion (Bytes, Item);
   begin
      return Joined (Reversed (Split (Input)));
   end Swapped2;

   procedure Swap4 (Location : System.Address) is
   begin
      Swap (Location, 4);
   end Swap4;

   function Swapped4 (Input : Item) return Item is
      subtype Bytes is String (1 .. 4);
      function Split is new Ada.Unchecked_Conversion (Item, Bytes);
      function Joined is new Ada.Unchecked_Conversion (Bytes, Item);
   begin
      return Joined (Reversed (Split (Input)));
   end Swapped4;

   procedure Swap8 (Location : System.Address) is
   begin
      Swap (Location, 8);
   end Swap8;

   function Swapped8 (Input : Item) return Item is
      subtype Bytes is String (1 .. 8);
      function Split is new Ada.Unchecked_Conversion (Item, Bytes);
      function Joined is new Ada.Unchecked_Conversion (Bytes, Item);
   begin
      return Joined (Reversed (Split (Input)));
   end Swapped8;

end GNAT.Byte_Swapping;
