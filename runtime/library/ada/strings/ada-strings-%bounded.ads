#forms - Wide_ Wide_Wide_
--  Bounded strings (RM A.4.4, A.4.7, A.4.8).

with Ada.Strings.%Maps;

package Ada.Strings.%Bounded with Preelaborate is

   generic
      Max : Positive;
   package Generic_Bounded_Length is

      Max_Length : constant Positive := Max;

      type Bounded_%String is private with Preelaborable_Initialization;

      Null_Bounded_%String : constant Bounded_%String;

      subtype Length_Range is Natural range 0 .. Max_Length;

      function Length (Source : Bounded_%String) return Length_Range;

      function To_Bounded_%String
        (Source : %String; Drop : Truncation := Error) return Bounded_%String;
      function To_%String (Source : Bounded_%String) return %String;
      procedure Set_Bounded_%String
        (Target : out Bounded_%String; Source : %String; Drop : Truncation := Error);

      function Append
        (Left, Right : Bounded_%String; Drop : Truncation := Error) return Bounded_%String;
      function Append
        (Left  : Bounded_%String;
         Right : %String;
         Drop  : Truncation := Error) return Bounded_%String;
      function Append
        (Left  : %String;
         Right : Bounded_%String;
         Drop  : Truncation := Error) return Bounded_%String;
      function Append
        (Left  : Bounded_%String;
         Right : %Character;
         Drop  : Truncation := Error) return Bounded_%String;
      function Append
        (Left  : %Character;
         Right : Bounded_%String;
         Drop  : Truncation := Error) return Bounded_%String;
      procedure Append
        (Source : in out Bounded_%String; New_Item : Bounded_%String; Drop : Truncation := Error);
      procedure Append
        (Source : in out Bounded_%String; New_Item : %String; Drop : Truncation := Error);
      procedure Append
        (Source : in out Bounded_%String; New_Item : %Character; Drop : Truncation := Error);

      function "&" (Left, Right : Bounded_%String) return Bounded_%String;
      function "&" (Left : Bounded_%String; Right : %String) return Bounded_%String;
      function "&" (Left : %String; Right : Bounded_%String) return Bounded_%String;
      function "&" (Left : Bounded_%String; Right : %Character) return Bounded_%String;
      function "&" (Left : %Character; Right : Bounded_%String) return Bounded_%String;

      procedure Replace_Element
        (Source : in out Bounded_%String; Index : Positive; By : %Character);
      function Element (Source : Bounded_%String; Index : Positive) return %Character;
      function Slice (Source : Bounded_%String; Low : Positive; High : Natural) return %String;
      function Bounded_Slice
        (Source : Bounded_%String; Low : Positive; High : Natural) return Bounded_%String;
      procedure Bounded_Slice
        (Source : Bounded_%String; Target : out Bounded_%String; Low : Positive; High : Natural);

      function "=" (Left, Right : Bounded_%String) return Boolean;
      function "=" (Left : Bounded_%String; Right : %String) return Boolean;
      function "=" (Left : %String; Right : Bounded_%String) return Boolean;
      function "<" (Left, Right : Bounded_%String) return Boolean;
      function "<" (Left : Bounded_%String; Right : %String) return Boolean;
      function "<" (Left : %String; Right : Bounded_%String) return Boolean;
      function "<=" (Left, Right : Bounded_%String) return Boolean;
      function "<=" (Left : Bounded_%String; Right : %String) return Boolean;
      function "<=" (Left : %String; Right : Bounded_%String) return Boolean;
      function ">" (Left, Right : Bounded_%String) return Boolean;
      function ">" (Left : Bounded_%String; Right : %String) return Boolean;
      function ">" (Left : %String; Right : Bounded_%String) return Boolean;
      function ">=" (Left, Right : Bounded_%String) return Boolean;
      function ">=" (Left : Bounded_%String; Right : %String) return Boolean;
      function ">=" (Left : %String; Right : Bounded_%String) return Boolean;

      --  Searching

      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         From    : Positive;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural;
      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         From    : Positive;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping_Function) return Natural;
      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural;
      function Index
        (Source  : Bounded_%String;
         Pattern : %String;
         Going   : Direction := Forward;
         Mapping : %Maps.%Character_Mapping_Function) return Natural;
      function Index
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         From   : Positive;
         Test   : Membership := Inside;
         Going  : Direction := Forward) return Natural;
      function Index
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         Test   : Membership := Inside;
         Going  : Direction := Forward) return Natural;
      function Index_Non_Blank
        (Source : Bounded_%String; From : Positive; Going : Direction := Forward) return Natural;
      function Index_Non_Blank
        (Source : Bounded_%String; Going : Direction := Forward) return Natural;
      function Count
        (Source  : Bounded_%String;
         Pattern : %String;
         Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural;
      function Count
        (Source  : Bounded_%String;
         Pattern : %String;
         Mapping : %Maps.%Character_Mapping_Function) return Natural;
      function Count (Source : Bounded_%String; Set : %Maps.%Character_Set) return Natural;
      procedure Find_Token
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         From   : Positive;
         Test   : Membership;
         First  : out Positive;
         Last   : out Natural);
      procedure Find_Token
        (Source : Bounded_%String;
         Set    : %Maps.%Character_Set;
         Test   : Membership;
         First  : out Positive;
         Last   : out Natural);

      --  Translation, transformation and selection

      function Translate
        (Source : Bounded_%String; Mapping : %Maps.%Character_Mapping) return Bounded_%String;
      procedure Translate (Source : in out Bounded_%String; Mapping : %Maps.%Character_Mapping);
      function Translate
        (Source  : Bounded_%String;
         Mapping : %Maps.%Character_Mapping_Function) return Bounded_%String;
      procedure Translate
        (Source : in out Bounded_%String; Mapping : %Maps.%Character_Mapping_Function);
      function Replace_Slice
        (Source : Bounded_%String;
         Low    : Positive;
         High   : Natural;
         By     : %String;
         Drop   : Truncation := Error) return Bounded_%String;
      procedure Replace_Slice
        (Source : in out Bounded_%String;
         Low    : Positive;
         High   : Natural;
         By     : %String;
         Drop   : Truncation := Error);
      function Insert
        (Source   : Bounded_%String;
         Before   : Positive;
         New_Item : %String;
         Drop     : Truncation := Error) return Bounded_%String;
      procedure Insert
        (Source   : in out Bounded_%String;
         Before   : Positive;
         New_Item : %String;
         Drop     : Truncation := Error);
      function Overwrite
        (Source   : Bounded_%String;
         Position : Positive;
         New_Item : %String;
         Drop     : Truncation := Error) return Bounded_%String;
      procedure Overwrite
        (Source   : in out Bounded_%String;
         Position : Positive;
         New_Item : %String;
         Drop     : Truncation := Error);
      function Delete
        (Source : Bounded_%String; From : Positive; Through : Natural) return Bounded_%String;
      procedure Delete (Source : in out Bounded_%String; From : Positive; Through : Natural);
      function Trim (Source : Bounded_%String; Side : Trim_End) return Bounded_%String;
      procedure Trim (Source : in out Bounded_%String; Side : Trim_End);
      function Trim
        (Source : Bounded_%String; Left, Right : %Maps.%Character_Set) return Bounded_%String;
      procedure Trim (Source : in out Bounded_%String; Left, Right : %Maps.%Character_Set);
      function Head
        (Source : Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error) return Bounded_%String;
      procedure Head
        (Source : in out Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error);
      function Tail
        (Source : Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error) return Bounded_%String;
      procedure Tail
        (Source : in out Bounded_%String;
         Count  : Natural;
         Pad    : %Character := %Space;
         Drop   : Truncation := Error);

      function "*" (Left : Natural; Right : %Character) return Bounded_%String;
      function "*" (Left : Natural; Right : %String) return Bounded_%String;
      function "*" (Left : Natural; Right : Bounded_%String) return Bounded_%String;
      function Replicate
        (Count : Natural; Item : %Character; Drop : Truncation := Error) return Bounded_%String;
      function Replicate
        (Count : Natural; Item : %String; Drop : Truncation := Error) return Bounded_%String;
      function Replicate
        (Count : Natural;
         Item  : Bounded_%String;
         Drop  : Truncation := Error) return Bounded_%String;

   private
#if Format_1
      type Bounded_%String is record
         Last : Natural := 0;
         Data : %String (1 .. Max);
      end record;

      Null_Bounded_%String : constant Bounded_%String := (Last => 0, Data => (others => %Space));
#else
      --  The discriminant is in files and streams, as it is with GNAT.
      type Text (Room : Positive) is record
         Last : Natural := 0;
         Data : %String (1 .. Room);
      end record;

      type Bounded_%String is new Text (Max);

      Null_Bounded_%String : constant Bounded_%String := (Max, 0, (others => %Space));
#end
   end Generic_Bounded_Length;

end Ada.Strings.%Bounded;
