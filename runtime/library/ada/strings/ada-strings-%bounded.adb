#forms - Wide_ Wide_Wide_
with Ada.Strings.%Fixed;

package body Ada.Strings.%Bounded is

   package body Generic_Bounded_Length is

      --  Padding or repeating more often than this changes nothing in a truncated result.
      function Enough return Natural is (Natural'Min (Max, Natural'Last / 2) * 2 + 1);

      procedure Check (Source : Bounded_%String; Low : Positive; High : Natural) is
      begin
         if Low - 1 > Source.Last or else High > Source.Last then
            raise Index_Error with "the position is beyond the end of the string";
         end if;
      end Check;

      function Length (Source : Bounded_%String) return Length_Range is (Source.Last);

      function To_Bounded_%String
        (Source : %String; Drop : Truncation := Error) return Bounded_%String
      is
         Result : Bounded_%String;
      begin
         Set_Bounded_%String (Result, Source, Drop);
         return Result;
      end To_Bounded_%String;

      function To_%String (Source : Bounded_%String) return %String is
        (Source.Data (1 .. Source.Last));

      procedure Set_Bounded_%String
        (Target : out Bounded_%String; Source : %String; Drop : Truncation := Error) is
      begin
         if Source'Length <= Max then
            Target.Data (1 .. Source'Length) := Source;
         elsif Drop = Left then
            Target.Data := Source (Source'Last - (Max - 1) .. Source'Last);
         elsif Drop = Right then
            Target.Data := Source (Source'First .. Source'First + (Max - 1));
         else
            raise Length_Error with "the string is longer than its bound," & Positive'Image (Max);
         end if;
         Target.Last := Natural'Min (Source'Length, Max);
      end Set_Bounded_%String;

      function Append
        (Left, Right : Bounded_%String; Drop : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (Left.Data (1 .. Left.Last) & Right.Data (1 .. Right.Last), Drop));

      function Append
        (Left  : Bounded_%String;
         Right : %String;
         Drop  : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (Left.Data (1 .. Left.Last) & Right, Drop));

      function Append
        (Left  : %String;
         Right : Bounded_%String;
         Drop  : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (Left & Right.Data (1 .. Right.Last), Drop));

      function Append
        (Left  : Bounded_%String;
         Right : %Character;
         Drop  : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (Left.Data (1 .. Left.Last) & Right, Drop));

      function Append
        (Left  : %Character;
         Right : Bounded_%String;
         Drop  : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (Left & Right.Data (1 .. Right.Last), Drop));

      procedure Append
        (Source : in out Bounded_%String; New_Item : Bounded_%String; Drop : Truncation := Error) is
      begin
         Append (Source, New_Item.Data (1 .. New_Item.Last), Drop);
      end Append;

      procedure Append
        (Source : in out Bounded_%String; New_Item : %String; Drop : Truncation := Error) is
      begin
         if New_Item'Length <= Max - Source.Last then
            Source.Data (Source.Last + 1 .. Source.Last + New_Item'Length) := New_Item;
            Source.Last := Source.Last + New_Item'Length;
         else
            Set_Bounded_%String (Source, Source.Data (1 .. Source.Last) & New_Item, Drop);
         end if;
      end Append;

      procedure Append
        (Source : in out Bounded_%String; New_Item : %Character; Drop : Truncation := Error) is
      begin
         Append (Source, %String'(1 => New_Item), Drop);
      end Append;

      function "&" (Left, Right : Bounded_%String) return Bounded_%String is (Append (Left, Right));

      function "&" (Left : Bounded_%String; Right : %String) return Bounded_%String is
        (Append (Left, Right));

      function "&" (Left : %String; Right : Bounded_%String) return Bounded_%String is
        (Append (Left, Right));

      function "&" (Left : Bounded_%String; Right : %Character) return Bounded_%String is
        (Append (Left, Right));

      function "&" (Left : %Character; Right : Bounded_%String) return Bounded_%String is
        (Append (Left, Right));

      procedure Replace_Element
        (Source : in out Bounded_%String; Index : Positive; By : %Character) is
      begin
         Check (Source, Index, Index);
         Source.Data (Index) := By;
      end Replace_Element;

      function Element (Source : Bounded_%String; Index : Positive) return %Character is
      begin
         Check (Source, Index, Index);
         return Source.Data (Index);
      end Element;

      function Slice (Source : Bounded_%String; Low : Positive; High : Natural) return %String is
      begin
         Check (Source, Low, High);
         return Source.Data (Low .. High);
      end Slice;

      function Bounded_Slice
        (Source : Bounded_%String; Low : Positive; High : Natural) return Bounded_%String is
        (To_Bounded_%String (Slice (Source, Low, High)));

      procedure Bounded_Slice
        (Source : Bounded_%String; Target : out Bounded_%String; Low : Positive; High : Natural) is
      begin
         Set_Bounded_%String (Target, Slice (Source, Low, High));
      end Bounded_Slice;

      function "=" (Left, Right : Bounded_%String) return Boolean is
        (Left.Data (1 .. Left.Last) = Right.Data (1 .. Right.Last));

      function "=" (Left : Bounded_%String; Right : %String) return Boolean is
        (Left.Data (1 .. Left.Last) = Right);

      function "=" (Left : %String; Right : Bounded_%String) return Boolean is
        (Left = Right.Data (1 .. Right.Last));

      function "<" (Left, Right : Bounded_%String) return Boolean is
        (Left.Data (1 .. Left.Last) < Right.Data (1 .. Right.Last));

      function "<" (Left : Bounded_%String; Right : %String) return Boolean is
        (Left.Data (1 .. Left.Last) < Right);

      function "<" (Left : %String; Right : Bounded_%String) return Boolean is
        (Left < Right.Data (1 .. Right.Last));

      function "<=" (Left, Right : Bounded_%String) return Boolean is
        (Left.Data (1 .. Left.Last) <= Right.Data (1 .. Right.Last));

      function "<=" (Left : Bounded_%String; Right : %String) return Boolean is
        (Left.Data (1 .. Left.Last) <= Right);

      function "<=" (Left : %String; Right : Bounded_%String) return Boolean is
        (Left <= Right.Data (1 .. Right.Last));

      function ">" (Left, Right : Bounded_%String) return Boolean is
        (Left.Data (1 .. Left.Last) > Right.Data (1 .. Right.Last));

      function ">" (Left : Bounded_%String; Right : %String) return Boolean is
        (Left.Data (1 .. Left.Last) > Right);

      function ">" (Left : %String; Right : Bounded_%String) return Boolean is
        (Left > Right.Data (1 .. Right.Last));

      function ">=" (Left, Right : Bounded_%String) return Boolean is
        (Left.Data (1 .. Left.Last) >= Right.Data (1 .. Right.Last));

      function ">=" (Left : Bounded_%String; Right : %String) return Boolean is
        (Left.Data (1 .. Left.Last) >= Right);

      function ">=" (Left : %String; Right : Bounded_%String) return Boolean is
        (Left >= Right.Data (1 .. Right.Last));

      --  Searching

      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         From    : Positive;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
        (%Fixed.Index (Source.Data (1 .. Source.Last), Pattern, From, Going, Mapping));

      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         From    : Positive;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping_Function) return Natural is
        (%Fixed.Index (Source.Data (1 .. Source.Last), Pattern, From, Going, Mapping));

      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
        (%Fixed.Index (Source.Data (1 .. Source.Last), Pattern, Going, Mapping));

      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping_Function) return Natural is
        (%Fixed.Index (Source.Data (1 .. Source.Last), Pattern, Going, Mapping));

      function Index
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         From   : Positive;
         Test   : Membership := Inside;
         Going  : Direction := Forward) return Natural is
        (%Fixed.Index (Source.Data (1 .. Source.Last), Set, From, Test, Going));

      function Index
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         Test   : Membership := Inside;
         Going  : Direction := Forward) return Natural is
        (%Fixed.Index (Source.Data (1 .. Source.Last), Set, Test, Going));

      function Index_Non_Blank
        (Source : Bounded_%String; From : Positive; Going : Direction := Forward) return Natural is
        (%Fixed.Index_Non_Blank (Source.Data (1 .. Source.Last), From, Going));

      function Index_Non_Blank
        (Source : Bounded_%String; Going : Direction := Forward) return Natural is
        (%Fixed.Index_Non_Blank (Source.Data (1 .. Source.Last), Going));

      function Count
        (Source  : Bounded_%String;
         Pattern : %String;
         Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
        (%Fixed.Count (Source.Data (1 .. Source.Last), Pattern, Mapping));

      function Count
        (Source  : Bounded_%String;
         Pattern : %String;
         Mapping : %Maps.%Character_Mapping_Function) return Natural is
        (%Fixed.Count (Source.Data (1 .. Source.Last), Pattern, Mapping));

      function Count (Source : Bounded_%String; Set : %Maps.%Character_Set) return Natural is
        (%Fixed.Count (Source.Data (1 .. Source.Last), Set));

      procedure Find_Token
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         From   : Positive;
         Test   : Membership;
         First  : out Positive;
         Last   : out Natural) is
      begin
         %Fixed.Find_Token (Source.Data (1 .. Source.Last), Set, From, Test, First, Last);
      end Find_Token;

      procedure Find_Token
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         Test   : Membership;
         First  : out Positive;
         Last   : out Natural) is
      begin
         %Fixed.Find_Token (Source.Data (1 .. Source.Last), Set, Test, First, Last);
      end Find_Token;

      --  Translation, transformation and selection

      function Translate
        (Source : Bounded_%String; Mapping : %Maps.%Character_Mapping) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Translate (Source.Data (1 .. Source.Last), Mapping)));

      procedure Translate (Source : in out Bounded_%String; Mapping : %Maps.%Character_Mapping) is
      begin
         Set_Bounded_%String (Source, %Fixed.Translate (Source.Data (1 .. Source.Last), Mapping));
      end Translate;

      function Translate
        (Source  : Bounded_%String;
         Mapping : %Maps.%Character_Mapping_Function) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Translate (Source.Data (1 .. Source.Last), Mapping)));

      procedure Translate
        (Source : in out Bounded_%String; Mapping : %Maps.%Character_Mapping_Function) is
      begin
         Set_Bounded_%String (Source, %Fixed.Translate (Source.Data (1 .. Source.Last), Mapping));
      end Translate;

      function Replace_Slice
        (Source : Bounded_%String;
         Low    : Positive;
         High   : Natural;
         By     : %String;
         Drop   : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Replace_Slice (Source.Data (1 .. Source.Last), Low, High, By),
         Drop));

      procedure Replace_Slice
        (Source : in out Bounded_%String;
         Low    : Positive;
         High   : Natural;
         By     : %String;
         Drop   : Truncation := Error) is
      begin
         Set_Bounded_%String (Source,
           %Fixed.Replace_Slice (Source.Data (1 .. Source.Last), Low, High, By), Drop);
      end Replace_Slice;

      function Insert
        (Source   : Bounded_%String;
         Before   : Positive;
         New_Item : %String;
         Drop     : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Insert (Source.Data (1 .. Source.Last), Before, New_Item),
         Drop));

      procedure Insert
        (Source   : in out Bounded_%String;
         Before   : Positive;
         New_Item : %String;
         Drop     : Truncation := Error) is
      begin
         Set_Bounded_%String (Source,
           %Fixed.Insert (Source.Data (1 .. Source.Last), Before, New_Item), Drop);
      end Insert;

      function Overwrite
        (Source   : Bounded_%String;
         Position : Positive;
         New_Item : %String;
         Drop     : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Overwrite (Source.Data (1 .. Source.Last), Position, New_Item),
         Drop));

      procedure Overwrite
        (Source   : in out Bounded_%String;
         Position : Positive;
         New_Item : %String;
         Drop     : Truncation := Error) is
      begin
         Set_Bounded_%String (Source,
           %Fixed.Overwrite (Source.Data (1 .. Source.Last), Position, New_Item), Drop);
      end Overwrite;

      function Delete
        (Source : Bounded_%String; From : Positive; Through : Natural) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Delete (Source.Data (1 .. Source.Last), From, Through)));

      procedure Delete (Source : in out Bounded_%String; From : Positive; Through : Natural) is
      begin
         Set_Bounded_%String (Source,
           %Fixed.Delete (Source.Data (1 .. Source.Last), From, Through));
      end Delete;

      function Trim (Source : Bounded_%String; Side : Trim_End) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Trim (Source.Data (1 .. Source.Last), Side)));

      procedure Trim (Source : in out Bounded_%String; Side : Trim_End) is
      begin
         Set_Bounded_%String (Source, %Fixed.Trim (Source.Data (1 .. Source.Last), Side));
      end Trim;

      function Trim
        (Source : Bounded_%String; Left, Right : %Maps.%Character_Set) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Trim (Source.Data (1 .. Source.Last), Left, Right)));

      procedure Trim (Source : in out Bounded_%String; Left, Right : %Maps.%Character_Set) is
      begin
         Set_Bounded_%String (Source, %Fixed.Trim (Source.Data (1 .. Source.Last), Left, Right));
      end Trim;

      function Head
        (Source : Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Head (Source.Data (1 .. Source.Last),
         Natural'Min (Count, Enough), Pad), Drop));

      procedure Head
        (Source : in out Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error) is
      begin
         Set_Bounded_%String (Source,
           %Fixed.Head (Source.Data (1 .. Source.Last), Natural'Min (Count, Enough), Pad), Drop);
      end Head;

      function Tail
        (Source : Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error) return Bounded_%String is
        (To_Bounded_%String (%Fixed.Tail (Source.Data (1 .. Source.Last),
         Natural'Min (Count, Enough), Pad), Drop));

      procedure Tail
        (Source : in out Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error) is
      begin
         Set_Bounded_%String (Source,
           %Fixed.Tail (Source.Data (1 .. Source.Last), Natural'Min (Count, Enough), Pad), Drop);
      end Tail;

      function "*" (Left : Natural; Right : %Character) return Bounded_%String is
        (Replicate (Left, Right));

      function "*" (Left : Natural; Right : %String) return Bounded_%String is
        (Replicate (Left, Right));

      function "*" (Left : Natural; Right : Bounded_%String) return Bounded_%String is
        (Replicate (Left, Right));

      function Replicate
        (Count : Natural; Item : %Character; Drop : Truncation := Error) return Bounded_%String is
        (Replicate (Count, %String'(1 => Item), Drop));

      function Replicate
        (Count : Natural; Item : %String; Drop : Truncation := Error) return Bounded_%String
      is
         Copies : constant Natural := Natural'Min (Count, Max / Natural'Max (Item'Length, 1) + 1);
      begin
         return To_Bounded_%String (%Fixed."*" (Copies, Item), Drop);
      end Replicate;

      function Replicate
        (Count : Natural;
         Item  : Bounded_%String;
         Drop  : Truncation := Error) return Bounded_%String is
        (Replicate (Count, Item.Data (1 .. Item.Last), Drop));

   end Generic_Bounded_Length;

end Ada.Strings.%Bounded;
