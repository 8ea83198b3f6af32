#forms - Wide_ Wide_Wide_
#if not Wide
with System.Storage_Elements;

#end
package body Ada.Strings.%Fixed is
   use %Maps;

   procedure Move
     (Source  : %String;
      Target  : out %String;
      Drop    : Truncation := Error;
      Justify : Alignment := Left;
      Pad     : %Character := %Space) is
      Spare : constant Integer := Target'Length - Source'Length;

      function Only_Padding (Part : %String) return Boolean is (for all Each of Part => Each = Pad);

   begin
      if Spare >= 0 then
         declare
            Before : constant Natural :=
              (case Justify is when Left => 0, when Right => Spare, when Center => Spare / 2);
         begin
            Target := Before * Pad & Source & (Spare - Before) * Pad;
         end;
      elsif Drop = Right
        or else (Drop = Error and then Justify = Left
                 and then Only_Padding (Tail (Source, -Spare)))
      then
         Target := Head (Source, Target'Length);
      elsif Drop = Left or else (Justify = Right and then Only_Padding (Head (Source, -Spare))) then
         Target := Tail (Source, Target'Length);
      else
         raise Length_Error with "the source is longer than the target";
      end if;
   end Move;

   --  Searching

   --  The bounds of the part of Source that a search from From covers. As with GNAT, one that
   --  starts beyond its far end finds nothing, where the RM raises Index_Error.

   function Low (Source : %String; From : Positive; Going : Direction) return Integer is
     (if Source'Length = 0 then 1
      elsif (if Going = Forward then From < Source'First else From > Source'Last)
      then raise Index_Error with "From is outside the string"
      elsif Going = Forward then From else Source'First);

   function High (Source : %String; From : Positive; Going : Direction) return Integer is
     (if Source'Length = 0 then 0 elsif Going = Forward then Source'Last else From);

   generic
      with function Map (Item : %Character) return %Character;
   function Search (Source, Pattern : %String; Going : Direction) return Natural;

   function Search (Source, Pattern : %String; Going : Direction) return Natural is
      Start : Positive;
   begin
      if Pattern'Length = 0 then
         raise Pattern_Error with "the pattern is empty";
      end if;
      for Step in 0 .. Source'Length - Pattern'Length loop
         Start := Source'First + (if Going = Forward then Step
           else Source'Length - Pattern'Length - Step);
         if (for all K in Pattern'Range => Map (Source (Start + (K - Pattern'First))) = Pattern (K))
         then
            return Start;
         end if;
      end loop;
      return 0;
   end Search;

#if not Wide
   function Search_Quickly (Source, Pattern : String) return Natural is
      use System, System.Storage_Elements;

      function Find (Text : Address; Size : Storage_Count; Part : Address; Length : Storage_Count)
         return Address
        with Import, Convention => C, External_Name => "memmem";

      Found : constant Address :=
        Find (Source'Address, Source'Length, Pattern'Address, Pattern'Length);
   begin
      return (if Found = Null_Address then 0 else Source'First + Natural (Found - Source'Address));
   end Search_Quickly;

#end
   function Satisfies (Item : %Character; Set : %Character_Set; Test : Membership) return Boolean is
     (Is_In (Item, Set) = (Test = Inside));

   function Index
     (Source  : %String;
      Pattern : %String;
      From    : Positive;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural is
     (Index (Source (Low (Source, From, Going) .. High (Source, From, Going)), Pattern, Going,
      Mapping));

   function Index
     (Source  : %String;
      Pattern : %String;
      From    : Positive;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping_Function) return Natural is
     (Index (Source (Low (Source, From, Going) .. High (Source, From, Going)), Pattern, Going,
      Mapping));

   function Index
     (Source  : %String;
      Pattern : %String;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural
   is
      function Map (Item : %Character) return %Character is (Value (Mapping, Item));
      function Find is new Search (Map);
   begin
#if not Wide
      if Going = Forward and then Source'Length > 64 and then Pattern /= ""
        and then Mapping = Identity
      then
         return Search_Quickly (Source, Pattern);
      end if;
#end
      return Find (Source, Pattern, Going);
   end Index;

   function Index
     (Source  : %String;
      Pattern : %String;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping_Function) return Natural
   is
      function Find is new Search (Mapping.all);
   begin
      return Find (Source, Pattern, Going);
   end Index;

   function Index
     (Source : %String;
      Set    : %Maps.%Character_Set;
      From   : Positive;
      Test   : Membership := Inside;
      Going  : Direction := Forward) return Natural is
     (Index (Source (Low (Source, From, Going) .. High (Source, From, Going)), Set, Test, Going));

   function Index
     (Source : %String;
      Set    : %Maps.%Character_Set;
      Test   : Membership := Inside;
      Going  : Direction := Forward) return Natural
   is
      Place : Positive;
   begin
      for Step in 0 .. Source'Length - 1 loop
         Place := (if Going = Forward then Source'First + Step else Source'Last - Step);
         if Satisfies (Source (Place), Set, Test) then
            return Place;
         end if;
      end loop;
      return 0;
   end Index;

   function Index_Non_Blank
     (Source : %String; From : Positive; Going : Direction := Forward) return Natural is
     (Index (Source, To_Set (%Space), From, Outside, Going));

   function Index_Non_Blank (Source : %String; Going : Direction := Forward) return Natural is
     (Index (Source, To_Set (%Space), Outside, Going));

   function Count
     (Source  : %String;
      Pattern : %String;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural
   is
      Found : Natural := Index (Source, Pattern, Forward, Mapping);
      Total : Natural := 0;
   begin
      while Found /= 0 loop
         Total := Total + 1;
         exit when Source'Last - Found < Pattern'Length;
         Found := Index (Source (Found + Pattern'Length .. Source'Last), Pattern, Forward, Mapping);
      end loop;
      return Total;
   end Count;

   function Count
     (Source  : %String;
      Pattern : %String;
      Mapping : %Maps.%Character_Mapping_Function) return Natural is
     (Count (Translate (Source, Mapping), Pattern));

   function Count (Source : %String; Set : %Maps.%Character_Set) return Natural is
      Total : Natural := 0;
   begin
      for Each of Source loop
         if Is_In (Each, Set) then
            Total := Total + 1;
         end if;
      end loop;
      return Total;
   end Count;

   procedure Find_Token
     (Source : %String;
      Set    : %Maps.%Character_Set;
      From   : Positive;
      Test   : Membership;
      First  : out Positive;
      Last   : out Natural) is
   begin
      if Source'Length > 0 and then From > Source'Last then
         raise Index_Error with "From is outside the string";
      end if;
      Find_Token (Source (Low (Source, From, Forward) .. High (Source, From, Forward)), Set, Test,
        First, Last);
      if Last = 0 then
         First := From;
      end if;
   end Find_Token;

   procedure Find_Token
     (Source : %String;
      Set    : %Maps.%Character_Set;
      Test   : Membership;
      First  : out Positive;
      Last   : out Natural) is
   begin
      Last := Index (Source, Set, Test);
      First := (if Last = 0 then Source'First else Last);
      while Last in 1 .. Source'Last - 1 and then Satisfies (Source (Last + 1), Set, Test) loop
         Last := Last + 1;
      end loop;
   end Find_Token;

   --  Translation

   function From_One (Source : %String) return %String is
      Result : constant %String (1 .. Source'Length) := Source;
   begin
      return Result;
   end From_One;

   function Translate (Source : %String; Mapping : %Maps.%Character_Mapping) return %String is
      Result : %String (1 .. Source'Length) := Source;
   begin
      Translate (Result, Mapping);
      return Result;
   end Translate;

   procedure Translate (Source : in out %String; Mapping : %Maps.%Character_Mapping) is
   begin
      for Each of Source loop
         Each := Value (Mapping, Each);
      end loop;
   end Translate;

   function Translate
     (Source : %String; Mapping : %Maps.%Character_Mapping_Function) return %String
   is
      Result : %String (1 .. Source'Length) := Source;
   begin
      Translate (Result, Mapping);
      return Result;
   end Translate;

   procedure Translate (Source : in out %String; Mapping : %Maps.%Character_Mapping_Function) is
   begin
      if Mapping = null then
         raise Constraint_Error with "the mapping function is null";
      end if;
      for Each of Source loop
         Each := Mapping (Each);
      end loop;
   end Translate;

   --  Transformation

   function Replace_Slice
     (Source : %String; Low : Positive; High : Natural; By : %String) return %String is
      Replaced : constant Natural := Natural'Max (High, Low - 1);
   begin
      if Low - 1 > Source'Last or else High < Source'First - 1
        or else (High < Low and then Low < Source'First)
      then
         raise Index_Error with "the position is outside the string";
      elsif Replaced >= Source'Last then
         return From_One (Source (Source'First .. Low - 1)) & From_One (By);
      end if;
      return From_One (From_One (Source (Source'First .. Low - 1)) & From_One (By)
                       & Source (Replaced + 1 .. Source'Last));
   end Replace_Slice;

   procedure Replace_Slice
     (Source  : in out %String;
      Low     : Positive;
      High    : Natural;
      By      : %String;
      Drop    : Truncation := Error;
      Justify : Alignment := Left;
      Pad     : %Character := %Space) is
   begin
      Move (Replace_Slice (Source, Low, High, By), Source, Drop, Justify, Pad);
   end Replace_Slice;

   function Insert (Source : %String; Before : Positive; New_Item : %String) return %String is
     (Replace_Slice (Source, Before, Before - 1, New_Item));

   procedure Insert
     (Source : in out %String; Before : Positive; New_Item : %String; Drop : Truncation := Error) is
   begin
      Move (Insert (Source, Before, New_Item), Source, Drop);
   end Insert;

   function Overwrite (Source : %String; Position : Positive; New_Item : %String) return %String is
   begin
      if Position < Source'First then
         raise Index_Error with "the position is outside the string";
      end if;
      return Replace_Slice (Source, Position,
        Position - 1 + Natural'Min (New_Item'Length, Natural'Last - (Position - 1)), New_Item);
   end Overwrite;

   procedure Overwrite
     (Source   : in out %String;
      Position : Positive;
      New_Item : %String;
      Drop     : Truncation := Right) is
   begin
      Move (Overwrite (Source, Position, New_Item), Source, Drop);
   end Overwrite;

   function Delete (Source : %String; From : Positive; Through : Natural) return %String is
     (if From <= Through then Replace_Slice (Source, From, Through, "") else From_One (Source));

   procedure Delete
     (Source  : in out %String;
      From    : Positive;
      Through : Natural;
      Justify : Alignment := Left;
      Pad     : %Character := %Space) is
   begin
      Move (Delete (Source, From, Through), Source, Error, Justify, Pad);
   end Delete;

   --  Selection

   function Trim (Source : %String; Side : Trim_End) return %String is
      First : Integer := Source'First;
      Last  : Integer := Source'Last;
   begin
      while Side /= Left and then First <= Last and then Source (Last) = %Space loop
         Last := Last - 1;
      end loop;
      while Side /= Right and then First <= Last and then Source (First) = %Space loop
         First := First + 1;
      end loop;
      return From_One (Source (First .. Last));
   end Trim;

   procedure Trim
     (Source  : in out %String;
      Side    : Trim_End;
      Justify : Alignment := Left;
      Pad     : %Character := %Space) is
   begin
      Move (Trim (Source, Side), Source, Error, Justify, Pad);
   end Trim;

   function Trim (Source : %String; Left, Right : %Maps.%Character_Set) return %String is
      First : constant Natural := Index (Source, Left, Outside, Forward);
      Last  : constant Natural := Index (Source, Right, Outside, Backward);
   begin
      return (if First = 0 then "" else From_One (Source (First .. Last)));
   end Trim;

   procedure Trim
     (Source      : in out %String;
      Left, Right : %Maps.%Character_Set;
      Justify     : Alignment := Strings.Left;
      Pad         : %Character := %Space) is
   begin
      Move (Trim (Source, Left, Right), Source, Error, Justify, Pad);
   end Trim;

   function Head (Source : %String; Count : Natural; Pad : %Character := %Space) return %String is
      Kept   : constant Natural := Natural'Min (Count, Source'Length);
      Result : %String (1 .. Count) := (others => Pad);
   begin
      Result (1 .. Kept) := Source (Source'First .. Source'First - 1 + Kept);
      return Result;
   end Head;

   procedure Head
     (Source  : in out %String;
      Count   : Natural;
      Justify : Alignment := Left;
      Pad     : %Character := %Space) is
   begin
      Move (Head (Source, Count, Pad), Source, Error, Justify, Pad);
   end Head;

   function Tail (Source : %String; Count : Natural; Pad : %Character := %Space) return %String is
      Kept   : constant Natural := Natural'Min (Count, Source'Length);
      Result : %String (1 .. Count) := (others => Pad);
   begin
      if Kept > 0 then
         Result (Count - Kept + 1 .. Count) := Source (Source'Last - Kept + 1 .. Source'Last);
      end if;
      return Result;
   end Tail;

   procedure Tail
     (Source  : in out %String;
      Count   : Natural;
      Justify : Alignment := Left;
      Pad     : %Character := %Space) is
   begin
      Move (Tail (Source, Count, Pad), Source, Error, Justify, Pad);
   end Tail;

   function "*" (Left : Natural; Right : %Character) return %String is (1 .. Left => Right);

   function "*" (Left : Natural; Right : %String) return %String is
      Result : %String (1 .. Left * Right'Length);
   begin
      for Copy in 1 .. Left loop
         Result ((Copy - 1) * Right'Length + 1 .. Copy * Right'Length) := Right;
      end loop;
      return Result;
   end "*";

end Ada.Strings.%Fixed;
