#forms Wide_ Wide_Wide_
with System.Unicode; use System.Unicode;

package body Ada.%Characters.Handling is

   function Code (Item : %Character) return Natural is (%Character'Pos (Item));
   function Kind (Item : %Character) return Category is (Category_Of (Code (Item)));
   function Character_Set_Version return String is (Version);
   function Is_Control (Item : %Character) return Boolean is (Kind (Item) = Control);
   function Is_Letter (Item : %Character) return Boolean is (Kind (Item) in Letter);
   function Is_Lower (Item : %Character) return Boolean is (Kind (Item) = Lower_Letter);
   function Is_Upper (Item : %Character) return Boolean is (Kind (Item) = Upper_Letter);
   function Is_Basic (Item : %Character) return Boolean is (To_Basic (Item) = Item);
   function Is_Digit (Item : %Character) return Boolean is (Kind (Item) = Digit);

   function Is_Hexadecimal_Digit (Item : %Character) return Boolean is
     (Item in 'A' .. 'F' | 'a' .. 'f' or else Is_Digit (Item));

   function Is_Alphanumeric (Item : %Character) return Boolean is (Kind (Item) in Letter | Digit);

   function Is_Special (Item : %Character) return Boolean is
     (Is_Graphic (Item) and then not Is_Alphanumeric (Item));

   function Is_Line_Terminator (Item : %Character) return Boolean is
     (Code (Item) in 10 .. 13 | 133 | 16#2028# | 16#2029#);

   function Is_Mark (Item : %Character) return Boolean is (Kind (Item) = Mark);
   function Is_Other_Format (Item : %Character) return Boolean is (Kind (Item) = Format);

   function Is_Punctuation_Connector (Item : %Character) return Boolean is
     (Kind (Item) = Connector);

   function Is_Space (Item : %Character) return Boolean is (Kind (Item) = Space);
   function Is_NFKC (Item : %Character) return Boolean is (In_NFKC (Code (Item)));

   function Is_Graphic (Item : %Character) return Boolean is
     (Kind (Item) not in Control | Not_Graphic and then Code (Item) mod 2**16 < 16#FFFE#);

   function To_Lower (Item : %Character) return %Character is
     (%Character'Val (Lower (Code (Item))));

   function To_Lower (Item : %String) return %String is
      Result : %String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_Lower (Item (Item'First + (Index - 1)));
      end loop;
      return Result;
   end To_Lower;

   function To_Upper (Item : %Character) return %Character is
     (%Character'Val (Upper (Code (Item))));

   function To_Upper (Item : %String) return %String is
      Result : %String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_Upper (Item (Item'First + (Index - 1)));
      end loop;
      return Result;
   end To_Upper;

   function To_Basic (Item : %Character) return %Character is
     (%Character'Val (Basic (Code (Item))));

   function To_Basic (Item : %String) return %String is
      Result : %String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_Basic (Item (Item'First + (Index - 1)));
      end loop;
      return Result;
   end To_Basic;

end Ada.%Characters.Handling;
