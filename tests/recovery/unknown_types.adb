--  What is of an unknown type is always defined, and the rest beside it is still analysed.
with GNAT.Spitbol; use GNAT.Spitbol;  -- WARNING unavailable-unit
procedure Unknown_Types is
   type Entry_Type is record
      Text         : VString;
      Count, Width : Integer;
   end record;

   procedure Show (Value : Integer) is null;

   procedure Measure (Text : VString; Length : out Integer; Copy : out VString) is
   begin
      if Size (Text) > 0 then
         Length := 1;
      end if;
   end Measure;  -- WARNING undefined-out-parameter: `Length`

   function Padded (Text : VString) return VString is
      Margin : Integer;
   begin
      Show (Margin);  -- WARNING undefined-read
      return Text;
   end Padded;

   procedure Pair (Text : VString; Value : Integer) is
   begin
      Show (Value);
   end Pair;

   Item   : Entry_Type;
   Buffer : String (1 .. Longest);
   Unset  : Integer;
begin
   Item.Text := Padded (Nul);
   Clear (Item.Text);
   Item.Count := Buffer'Length;
   Show (Item.Count);
   Show (Item.Width);  -- WARNING undefined-read: `Item.Width`
   Pair (Item.Text, Unset);  -- WARNING undefined-read: `Unset`
end Unknown_Types;
