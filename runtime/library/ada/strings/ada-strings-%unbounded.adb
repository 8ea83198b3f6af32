#forms - Wide_ Wide_Wide_
with Ada.Strings.%Fixed;
with Ada.Unchecked_Deallocation;

package body Ada.Strings.%Unbounded is
   use type System.Counters.Counter;

   procedure Free (X : in out %String_Access) is
      procedure Deallocate is new Unchecked_Deallocation (%String, %String_Access);
   begin
      Deallocate (X);
   end Free;

   procedure Release (Text : in out Buffer_Access) is
      procedure Deallocate is new Unchecked_Deallocation (Buffer, Buffer_Access);
   begin
      if Text.Capacity /= 0 and then System.Counters.Add (Text.Users'Address, -1) = 0 then
         Deallocate (Text);
      end if;
      Text := Empty'Access;
   end Release;

   overriding procedure Adjust (Object : in out Unbounded_%String) is
   begin
      if Object.Text.Capacity /= 0 then
         System.Counters.Add (Object.Text.Users'Address, 1);
      end if;
   end Adjust;

   overriding procedure Finalize (Object : in out Unbounded_%String) is
   begin
      Release (Object.Text);
      Object.Last := 0;
   end Finalize;

   --  Whether Source can be changed in place and hold that many characters.
   function Has_Room (Source : Unbounded_%String; Length : Natural) return Boolean is
     (Length <= Source.Text.Capacity and then Source.Text.Users = 1);

   --  Gives Source a buffer of its own that holds Front and Back. Either may lie in the old one.
   procedure Renew
     (Source : in out Unbounded_%String; Front, Back : %String; Spare : Natural := 0)
   is
      Length : constant Natural := Front'Length + Back'Length;
      Fresh  : Buffer_Access := Empty'Access;
   begin
      if Length /= 0 then
         Fresh := new Buffer (Length + Natural'Min (Spare, Natural'Last - Length));
         Fresh.Data (1 .. Front'Length) := Front;
         Fresh.Data (Front'Length + 1 .. Length) := Back;
      end if;
      Release (Source.Text);
      Source.Text := Fresh;
      Source.Last := Length;
   end Renew;

   function Joined (Front, Back : %String) return Unbounded_%String is
   begin
      return Result : Unbounded_%String do
         Renew (Result, Front, Back);
      end return;
   end Joined;

   procedure Check (Source : Unbounded_%String; Low : Positive; High : Natural) is
   begin
      if Low - 1 > Source.Last or else High > Source.Last then
         raise Index_Error with "the position is beyond the end of the string";
      end if;
   end Check;

   function Length (Source : Unbounded_%String) return Natural is (Source.Last);

   function To_Unbounded_%String (Source : %String) return Unbounded_%String is
     (Joined (Source, ""));

   function To_Unbounded_%String (Length : Natural) return Unbounded_%String is
     (Joined (%Fixed."*" (Length, %Space), ""));

   function To_%String (Source : Unbounded_%String) return %String is
     (Source.Text.Data (1 .. Source.Last));

   procedure Set_Unbounded_%String (Target : out Unbounded_%String; Source : %String) is
   begin
      Renew (Target, Source, "");
   end Set_Unbounded_%String;

   procedure Append (Source : in out Unbounded_%String; New_Item : Unbounded_%String) is
   begin
      Append (Source, New_Item.Text.Data (1 .. New_Item.Last));
   end Append;

   procedure Append (Source : in out Unbounded_%String; New_Item : %String) is
      Length : constant Natural := Source.Last + New_Item'Length;
   begin
      if Has_Room (Source, Length) then
         Source.Text.Data (Source.Last + 1 .. Length) := New_Item;
         Source.Last := Length;
      else
         Renew (Source, Source.Text.Data (1 .. Source.Last), New_Item, Spare => Length / 2 + 16);
      end if;
   end Append;

   procedure Append (Source : in out Unbounded_%String; New_Item : %Character) is
   begin
      if Has_Room (Source, Source.Last + 1) then
         Source.Last := Source.Last + 1;
         Source.Text.Data (Source.Last) := New_Item;
      else
         Append (Source, %String'(1 => New_Item));
      end if;
   end Append;

   function "&" (Left, Right : Unbounded_%String) return Unbounded_%String is
     (Joined (Left.Text.Data (1 .. Left.Last), Right.Text.Data (1 .. Right.Last)));

   function "&" (Left : Unbounded_%String; Right : %String) return Unbounded_%String is
     (Joined (Left.Text.Data (1 .. Left.Last), Right));

   function "&" (Left : %String; Right : Unbounded_%String) return Unbounded_%String is
     (Joined (Left, Right.Text.Data (1 .. Right.Last)));

   function "&" (Left : Unbounded_%String; Right : %Character) return Unbounded_%String is
     (Joined (Left.Text.Data (1 .. Left.Last), (1 => Right)));

   function "&" (Left : %Character; Right : Unbounded_%String) return Unbounded_%String is
     (Joined ((1 => Left), Right.Text.Data (1 .. Right.Last)));

   procedure Replace_Element
     (Source : in out Unbounded_%String; Index : Positive; By : %Character) is
   begin
      Check (Source, Index, Index);
      if not Has_Room (Source, Index) then
         Renew (Source, Source.Text.Data (1 .. Source.Last), "");
      end if;
      Source.Text.Data (Index) := By;
   end Replace_Element;

   function Element (Source : Unbounded_%String; Index : Positive) return %Character is
   begin
      Check (Source, Index, Index);
      return Source.Text.Data (Index);
   end Element;

   function Slice (Source : Unbounded_%String; Low : Positive; High : Natural) return %String is
   begin
      Check (Source, Low, High);
      return Source.Text.Data (Low .. High);
   end Slice;

   function Unbounded_Slice
     (Source : Unbounded_%String; Low : Positive; High : Natural) return Unbounded_%String is
     (To_Unbounded_%String (Slice (Source, Low, High)));

   procedure Unbounded_Slice
     (Source : Unbounded_%String; Target : out Unbounded_%String; Low : Positive; High : Natural) is
   begin
      Set_Unbounded_%String (Target, Slice (Source, Low, High));
   end Unbounded_Slice;

   function "=" (Left, Right : Unbounded_%String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) = Right.Text.Data (1 .. Right.Last));

   function "=" (Left : Unbounded_%String; Right : %String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) = Right);

   function "=" (Left : %String; Right : Unbounded_%String) return Boolean is
     (Left = Right.Text.Data (1 .. Right.Last));

   function "<" (Left, Right : Unbounded_%String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) < Right.Text.Data (1 .. Right.Last));

   function "<" (Left : Unbounded_%String; Right : %String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) < Right);

   function "<" (Left : %String; Right : Unbounded_%String) return Boolean is
     (Left < Right.Text.Data (1 .. Right.Last));

   function "<=" (Left, Right : Unbounded_%String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) <= Right.Text.Data (1 .. Right.Last));

   function "<=" (Left : Unbounded_%String; Right : %String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) <= Right);

   function "<=" (Left : %String; Right : Unbounded_%String) return Boolean is
     (Left <= Right.Text.Data (1 .. Right.Last));

   function ">" (Left, Right : Unbounded_%String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) > Right.Text.Data (1 .. Right.Last));

   function ">" (Left : Unbounded_%String; Right : %String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) > Right);

   function ">" (Left : %String; Right : Unbounded_%String) return Boolean is
     (Left > Right.Text.Data (1 .. Right.Last));

   function ">=" (Left, Right : Unbounded_%String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) >= Right.Text.Data (1 .. Right.Last));

   function ">=" (Left : Unbounded_%String; Right : %String) return Boolean is
     (Left.Text.Data (1 .. Left.Last) >= Right);

   function ">=" (Left : %String; Right : Unbounded_%String) return Boolean is
     (Left >= Right.Text.Data (1 .. Right.Last));

   --  Searching

   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      From    : Positive;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
     (%Fixed.Index (Source.Text.Data (1 .. Source.Last), Pattern, From, Going, Mapping));

   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      From    : Positive;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping_Function) return Natural is
     (%Fixed.Index (Source.Text.Data (1 .. Source.Last), Pattern, From, Going, Mapping));

   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
     (%Fixed.Index (Source.Text.Data (1 .. Source.Last), Pattern, Going, Mapping));

   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping_Function) return Natural is
     (%Fixed.Index (Source.Text.Data (1 .. Source.Last), Pattern, Going, Mapping));

   function Index
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      From   : Positive;
      Test   : Membership := Inside;
      Going  : Direction := Forward) return Natural is
     (%Fixed.Index (Source.Text.Data (1 .. Source.Last), Set, From, Test, Going));

   function Index
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      Test   : Membership := Inside;
      Going  : Direction := Forward) return Natural is
     (%Fixed.Index (Source.Text.Data (1 .. Source.Last), Set, Test, Going));

   function Index_Non_Blank
     (Source : Unbounded_%String; From : Positive; Going : Direction := Forward) return Natural is
     (%Fixed.Index_Non_Blank (Source.Text.Data (1 .. Source.Last), From, Going));

   function Index_Non_Blank
     (Source : Unbounded_%String; Going : Direction := Forward) return Natural is
     (%Fixed.Index_Non_Blank (Source.Text.Data (1 .. Source.Last), Going));

   function Count
     (Source  : Unbounded_%String;
      Pattern : %String;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
     (%Fixed.Count (Source.Text.Data (1 .. Source.Last), Pattern, Mapping));

   function Count
     (Source  : Unbounded_%String;
      Pattern : %String;
      Mapping : %Maps.%Character_Mapping_Function) return Natural is
     (%Fixed.Count (Source.Text.Data (1 .. Source.Last), Pattern, Mapping));

   function Count (Source : Unbounded_%String; Set : %Maps.%Character_Set) return Natural is
     (%Fixed.Count (Source.Text.Data (1 .. Source.Last), Set));

   procedure Find_Token
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      From   : Positive;
      Test   : Membership;
      First  : out Positive;
      Last   : out Natural) is
   begin
      --  GNAT lets a loop over the tokens run off the end of this kind of string.
      %Fixed.Find_Token (Source.Text.Data (1 .. (if From > Source.Last then 0 else Source.Last)),
                         Set, From, Test, First, Last);
   end Find_Token;

   procedure Find_Token
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      Test   : Membership;
      First  : out Positive;
      Last   : out Natural) is
   begin
      %Fixed.Find_Token (Source.Text.Data (1 .. Source.Last), Set, Test, First, Last);
   end Find_Token;

   --  Translation, transformation and selection

   function Translate
     (Source : Unbounded_%String; Mapping : %Maps.%Character_Mapping) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Translate (Source.Text.Data (1 .. Source.Last), Mapping)));

   procedure Translate (Source : in out Unbounded_%String; Mapping : %Maps.%Character_Mapping) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Translate (Source.Text.Data (1 .. Source.Last), Mapping));
   end Translate;

   function Translate
     (Source  : Unbounded_%String;
      Mapping : %Maps.%Character_Mapping_Function) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Translate (Source.Text.Data (1 .. Source.Last), Mapping)));

   procedure Translate
     (Source : in out Unbounded_%String; Mapping : %Maps.%Character_Mapping_Function) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Translate (Source.Text.Data (1 .. Source.Last), Mapping));
   end Translate;

   function Replace_Slice
     (Source : Unbounded_%String;
      Low    : Positive;
      High   : Natural;
      By     : %String) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Replace_Slice (Source.Text.Data (1 .. Source.Last), Low, High,
      By)));

   procedure Replace_Slice
     (Source : in out Unbounded_%String; Low : Positive; High : Natural; By : %String) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Replace_Slice (Source.Text.Data (1 .. Source.Last), Low, High, By));
   end Replace_Slice;

   function Insert
     (Source : Unbounded_%String; Before : Positive; New_Item : %String) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Insert (Source.Text.Data (1 .. Source.Last), Before, New_Item)));

   procedure Insert (Source : in out Unbounded_%String; Before : Positive; New_Item : %String) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Insert (Source.Text.Data (1 .. Source.Last), Before, New_Item));
   end Insert;

   function Overwrite
     (Source   : Unbounded_%String;
      Position : Positive;
      New_Item : %String) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Overwrite (Source.Text.Data (1 .. Source.Last), Position,
      New_Item)));

   procedure Overwrite
     (Source : in out Unbounded_%String; Position : Positive; New_Item : %String) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Overwrite (Source.Text.Data (1 .. Source.Last), Position, New_Item));
   end Overwrite;

   function Delete
     (Source : Unbounded_%String; From : Positive; Through : Natural) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Delete (Source.Text.Data (1 .. Source.Last), From, Through)));

   procedure Delete (Source : in out Unbounded_%String; From : Positive; Through : Natural) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Delete (Source.Text.Data (1 .. Source.Last), From, Through));
   end Delete;

   function Trim (Source : Unbounded_%String; Side : Trim_End) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Trim (Source.Text.Data (1 .. Source.Last), Side)));

   procedure Trim (Source : in out Unbounded_%String; Side : Trim_End) is
   begin
      Set_Unbounded_%String (Source, %Fixed.Trim (Source.Text.Data (1 .. Source.Last), Side));
   end Trim;

   function Trim
     (Source : Unbounded_%String; Left, Right : %Maps.%Character_Set) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Trim (Source.Text.Data (1 .. Source.Last), Left, Right)));

   procedure Trim (Source : in out Unbounded_%String; Left, Right : %Maps.%Character_Set) is
   begin
      Set_Unbounded_%String (Source,
        %Fixed.Trim (Source.Text.Data (1 .. Source.Last), Left, Right));
   end Trim;

   function Head
     (Source : Unbounded_%String;
      Count  : Natural;
      Pad    : %Character := %Space) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Head (Source.Text.Data (1 .. Source.Last), Count, Pad)));

   procedure Head
     (Source : in out Unbounded_%String; Count : Natural; Pad : %Character := %Space) is
   begin
      Set_Unbounded_%String (Source, %Fixed.Head (Source.Text.Data (1 .. Source.Last), Count, Pad));
   end Head;

   function Tail
     (Source : Unbounded_%String;
      Count  : Natural;
      Pad    : %Character := %Space) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed.Tail (Source.Text.Data (1 .. Source.Last), Count, Pad)));

   procedure Tail
     (Source : in out Unbounded_%String; Count : Natural; Pad : %Character := %Space) is
   begin
      Set_Unbounded_%String (Source, %Fixed.Tail (Source.Text.Data (1 .. Source.Last), Count, Pad));
   end Tail;

   function "*" (Left : Natural; Right : %Character) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed."*" (Left, Right)));

   function "*" (Left : Natural; Right : %String) return Unbounded_%String is
     (To_Unbounded_%String (%Fixed."*" (Left, Right)));

   function "*" (Left : Natural; Right : Unbounded_%String) return Unbounded_%String is
     (Left * Right.Text.Data (1 .. Right.Last));

   procedure Read
     (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Unbounded_%String) is
   begin
      Set_Unbounded_%String (Item, %String'Input (Stream));
   end Read;

   procedure Write
     (Stream : not null access Streams.Root_Stream_Type'Class; Item : Unbounded_%String) is
   begin
      %String'Output (Stream, Item.Text.Data (1 .. Item.Last));
   end Write;

   procedure Put_Image
     (Buffer : in out Text_Buffers.Root_Buffer_Type'Class; Item : Unbounded_%String) is
   begin
      Buffer.Wide_Wide_Put (%String'Wide_Wide_Image (To_%String (Item)));
   end Put_Image;

end Ada.Strings.%Unbounded;
