package body Ada.Characters.Handling is

   function Code (Item : Character) return Natural is (Character'Pos (Item));
   function Is_Control (Item : Character) return Boolean is (Code (Item) in 0 .. 31 | 127 .. 159);
   function Is_Graphic (Item : Character) return Boolean is (not Is_Control (Item));

   function Is_Letter (Item : Character) return Boolean is
     (Is_Lower (Item) or else Is_Upper (Item));

   function Is_Lower (Item : Character) return Boolean is
     (Code (Item) in 97 .. 122 | 223 .. 246 | 248 .. 255);

   function Is_Upper (Item : Character) return Boolean is
     (Code (Item) in 65 .. 90 | 192 .. 214 | 216 .. 222);

   function Is_Basic (Item : Character) return Boolean is
     (Is_Letter (Item) and then To_Basic (Item) = Item);

   function Is_Digit (Item : Character) return Boolean is (Item in '0' .. '9');

   function Is_Hexadecimal_Digit (Item : Character) return Boolean is
     (Item in '0' .. '9' | 'A' .. 'F' | 'a' .. 'f');

   function Is_Alphanumeric (Item : Character) return Boolean is
     (Is_Letter (Item) or else Is_Digit (Item));

   function Is_Special (Item : Character) return Boolean is
     (Is_Graphic (Item) and then not Is_Alphanumeric (Item));

   function Is_Line_Terminator (Item : Character) return Boolean is (Code (Item) in 10 .. 13 | 133);
   function Is_Mark (Item : Character) return Boolean is (False);
   function Is_Other_Format (Item : Character) return Boolean is (Code (Item) = 173);
   function Is_Punctuation_Connector (Item : Character) return Boolean is (Item = '_');
   function Is_Space (Item : Character) return Boolean is (Code (Item) in 32 | 160);

   function Is_NFKC (Item : Character) return Boolean is
     (Code (Item) not in 160 | 168 | 170 | 175 | 178 .. 181 | 184 .. 186 | 188 .. 190);

   function To_Lower (Item : Character) return Character is
     (if Is_Upper (Item) then Character'Val (Code (Item) + 32) else Item);

   function To_Upper (Item : Character) return Character is
     (if Code (Item) in 97 .. 122 | 224 .. 246 | 248 .. 254 then Character'Val (Code (Item) - 32)
      else Item);

   function To_Basic (Item : Character) return Character is
      --  For the codes from 192 on. A dot stands for the character itself.
      Bases : constant String (192 .. 255) :=
        "AAAAAA.CEEEEIIII.NOOOOO.OUUUUY..aaaaaa.ceeeeiiii.nooooo.ouuuuy.y";
   begin
      return (if Code (Item) < 192 or else Bases (Code (Item)) = '.' then Item
        else Bases (Code (Item)));
   end To_Basic;

   function To_Lower (Item : String) return String is
      Result : String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_Lower (Item (Item'First + (Index - 1)));
      end loop;
      return Result;
   end To_Lower;

   function To_Upper (Item : String) return String is
      Result : String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_Upper (Item (Item'First + (Index - 1)));
      end loop;
      return Result;
   end To_Upper;

   function To_Basic (Item : String) return String is
      Result : String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_Basic (Item (Item'First + (Index - 1)));
      end loop;
      return Result;
   end To_Basic;

   function Is_ISO_646 (Item : Character) return Boolean is (Item in ISO_646);
   function Is_ISO_646 (Item : String) return Boolean is (for all Each of Item => Each in ISO_646);

   function To_ISO_646 (Item : Character; Substitute : ISO_646 := ' ') return ISO_646 is
     (if Item in ISO_646 then Item else Substitute);

   function To_ISO_646 (Item : String; Substitute : ISO_646 := ' ') return String is
      Result : String (1 .. Item'Length);
   begin
      for Index in Result'Range loop
         Result (Index) := To_ISO_646 (Item (Item'First + (Index - 1)), Substitute);
      end loop;
      return Result;
   end To_ISO_646;

end Ada.Characters.Handling;
