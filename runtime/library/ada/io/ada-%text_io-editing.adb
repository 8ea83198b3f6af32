#forms - Wide_ Wide_Wide_
package body Ada.%Text_IO.Editing is
   package Pictures renames System.Pictures;

   function Valid (Pic_String : String; Blank_When_Zero : Boolean := False) return Boolean is
     (Pictures.Well_Formed (Pictures.Expanded (Pic_String))
      and then not (Blank_When_Zero and then (for some Each of Pic_String => Each = '*')));

   function To_Picture (Pic_String : String; Blank_When_Zero : Boolean := False) return Picture is
      Text   : constant String := Pictures.Expanded (Pic_String);
      Result : Picture;
   begin
      if not Valid (Pic_String, Blank_When_Zero) then
         raise Picture_Error with "the picture string is not well formed";
      end if;
      Result.Text (Text'Range) := Text;
      Result.Last := Text'Last;
      Result.Blank := Blank_When_Zero;
      return Result;
   end To_Picture;

   function Pic_String (Pic : Picture) return String is (Pic.Text (1 .. Pic.Last));
   function Blank_When_Zero (Pic : Picture) return Boolean is (Pic.Blank);

   function Edit
     (Image                       : String;
      Pic                         : Picture;
      Currency                    : %String;
      Fill, Separator, Radix_Mark : %Character) return %String is
      Layout : constant String :=
        Pictures.Edit (Image, Pic_String (Pic), Pic.Blank, Currency'Length);
      Result : %String (Layout'Range);
      Used   : Natural := 0;
   begin
      for Index in Layout'Range loop
         Result (Index) :=
           (case Layout (Index) is
               when '$'    => Currency (Currency'First + Used),
               when '*'    => Fill,
               when '_'    => Separator,
               when '.'    => Radix_Mark,
               when others => %Character'Val (Character'Pos (Layout (Index))));
         Used := Used + Boolean'Pos (Layout (Index) = '$');
      end loop;
      return Result;
   end Edit;

   package body Decimal_Output is
      function Length (Pic : Picture; Currency : %String := Default_Currency) return Natural is
        (Pictures.Length (Pic_String (Pic), Currency'Length));

      function Valid
        (Item : Num; Pic : Picture; Currency : %String := Default_Currency) return Boolean is
      begin
         return Image (Item, Pic, Currency)'Length = Length (Pic, Currency);
      exception
         when Layout_Error => return False;
      end Valid;

      function Image
        (Item       : Num;
         Pic        : Picture;
         Currency   : %String := Default_Currency;
         Fill       : %Character := Default_Fill;
         Separator  : %Character := Default_Separator;
         Radix_Mark : %Character := Default_Radix_Mark) return %String is
        (Edit (Num'Image (Item), Pic, Currency, Fill, Separator, Radix_Mark));

      procedure Put
        (File       : File_Type;
         Item       : Num;
         Pic        : Picture;
         Currency   : %String := Default_Currency;
         Fill       : %Character := Default_Fill;
         Separator  : %Character := Default_Separator;
         Radix_Mark : %Character := Default_Radix_Mark)
      is
         Text  : constant %String := Image (Item, Pic, Currency, Fill, Separator, Radix_Mark);
         Limit : constant Count := Line_Length (File);
      begin
         if Limit /= Unbounded and then Text'Length > Limit then
            raise Layout_Error with "the item is longer than a line";
         end if;
         if Limit /= Unbounded and then Col (File) + Text'Length - 1 > Limit then
            New_Line (File);
         end if;
         Put (File, Text);
      end Put;

      procedure Put
        (Item       : Num;
         Pic        : Picture;
         Currency   : %String := Default_Currency;
         Fill       : %Character := Default_Fill;
         Separator  : %Character := Default_Separator;
         Radix_Mark : %Character := Default_Radix_Mark) is
      begin
         Put (Current_Output, Item, Pic, Currency, Fill, Separator, Radix_Mark);
      end Put;

      procedure Put
        (To         : out %String;
         Item       : Num;
         Pic        : Picture;
         Currency   : %String := Default_Currency;
         Fill       : %Character := Default_Fill;
         Separator  : %Character := Default_Separator;
         Radix_Mark : %Character := Default_Radix_Mark)
      is
         Text : constant %String := Image (Item, Pic, Currency, Fill, Separator, Radix_Mark);
      begin
         if Text'Length > To'Length then
            raise Layout_Error with "the string is too short for the item";
         end if;
         To := %String'(1 .. To'Length - Text'Length => ' ') & Text;
      end Put;

   end Decimal_Output;

end Ada.%Text_IO.Editing;
