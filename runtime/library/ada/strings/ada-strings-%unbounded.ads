#forms - Wide_ Wide_Wide_
--  Unbounded strings (RM A.4.5, A.4.7, A.4.8).

with Ada.Strings.%Maps;
private with Ada.Finalization;
private with Ada.Streams;
private with Ada.Strings.Text_Buffers;
private with System.Counters;

package Ada.Strings.%Unbounded with Preelaborate is

   type Unbounded_%String is private with Preelaborable_Initialization;

   Null_Unbounded_%String : constant Unbounded_%String;

   type %String_Access is access all %String;

   procedure Free (X : in out %String_Access);
   function Length (Source : Unbounded_%String) return Natural;

   function To_Unbounded_%String (Source : %String) return Unbounded_%String;
   function To_Unbounded_%String (Length : Natural) return Unbounded_%String;
   function To_%String (Source : Unbounded_%String) return %String;
   procedure Set_Unbounded_%String (Target : out Unbounded_%String; Source : %String);

   procedure Append (Source : in out Unbounded_%String; New_Item : Unbounded_%String);
   procedure Append (Source : in out Unbounded_%String; New_Item : %String);
   procedure Append (Source : in out Unbounded_%String; New_Item : %Character);

   function "&" (Left, Right : Unbounded_%String) return Unbounded_%String;
   function "&" (Left : Unbounded_%String; Right : %String) return Unbounded_%String;
   function "&" (Left : %String; Right : Unbounded_%String) return Unbounded_%String;
   function "&" (Left : Unbounded_%String; Right : %Character) return Unbounded_%String;
   function "&" (Left : %Character; Right : Unbounded_%String) return Unbounded_%String;

   procedure Replace_Element (Source : in out Unbounded_%String; Index : Positive; By : %Character);
   function Element (Source : Unbounded_%String; Index : Positive) return %Character;
   function Slice (Source : Unbounded_%String; Low : Positive; High : Natural) return %String;
   function Unbounded_Slice
     (Source : Unbounded_%String; Low : Positive; High : Natural) return Unbounded_%String;
   procedure Unbounded_Slice
     (Source : Unbounded_%String; Target : out Unbounded_%String; Low : Positive; High : Natural);

   function "=" (Left, Right : Unbounded_%String) return Boolean;
   function "=" (Left : Unbounded_%String; Right : %String) return Boolean;
   function "=" (Left : %String; Right : Unbounded_%String) return Boolean;
   function "<" (Left, Right : Unbounded_%String) return Boolean;
   function "<" (Left : Unbounded_%String; Right : %String) return Boolean;
   function "<" (Left : %String; Right : Unbounded_%String) return Boolean;
   function "<=" (Left, Right : Unbounded_%String) return Boolean;
   function "<=" (Left : Unbounded_%String; Right : %String) return Boolean;
   function "<=" (Left : %String; Right : Unbounded_%String) return Boolean;
   function ">" (Left, Right : Unbounded_%String) return Boolean;
   function ">" (Left : Unbounded_%String; Right : %String) return Boolean;
   function ">" (Left : %String; Right : Unbounded_%String) return Boolean;
   function ">=" (Left, Right : Unbounded_%String) return Boolean;
   function ">=" (Left : Unbounded_%String; Right : %String) return Boolean;
   function ">=" (Left : %String; Right : Unbounded_%String) return Boolean;

   --  Searching

   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      From    : Positive;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural;
   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      From    : Positive;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping_Function) return Natural;
   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural;
   function Index
     (Source  : Unbounded_%String;
      Pattern : %String;
      Going   : Direction := Forward;
      Mapping : %Maps.%Character_Mapping_Function) return Natural;
   function Index
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      From   : Positive;
      Test   : Membership := Inside;
      Going  : Direction := Forward) return Natural;
   function Index
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      Test   : Membership := Inside;
      Going  : Direction := Forward) return Natural;
   function Index_Non_Blank
     (Source : Unbounded_%String; From : Positive; Going : Direction := Forward) return Natural;
   function Index_Non_Blank
     (Source : Unbounded_%String; Going : Direction := Forward) return Natural;
   function Count
     (Source  : Unbounded_%String;
      Pattern : %String;
      Mapping : %Maps.%Character_Mapping := %Maps.Identity) return Natural;
   function Count
     (Source  : Unbounded_%String;
      Pattern : %String;
      Mapping : %Maps.%Character_Mapping_Function) return Natural;
   function Count (Source : Unbounded_%String; Set : %Maps.%Character_Set) return Natural;
   procedure Find_Token
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      From   : Positive;
      Test   : Membership;
      First  : out Positive;
      Last   : out Natural);
   procedure Find_Token
     (Source : Unbounded_%String;
      Set    : %Maps.%Character_Set;
      Test   : Membership;
      First  : out Positive;
      Last   : out Natural);

   --  Translation, transformation and selection

   function Translate
     (Source : Unbounded_%String; Mapping : %Maps.%Character_Mapping) return Unbounded_%String;
   procedure Translate (Source : in out Unbounded_%String; Mapping : %Maps.%Character_Mapping);
   function Translate
     (Source  : Unbounded_%String;
      Mapping : %Maps.%Character_Mapping_Function) return Unbounded_%String;
   procedure Translate
     (Source : in out Unbounded_%String; Mapping : %Maps.%Character_Mapping_Function);
   function Replace_Slice
     (Source : Unbounded_%String;
      Low    : Positive;
      High   : Natural;
      By     : %String) return Unbounded_%String;
   procedure Replace_Slice
     (Source : in out Unbounded_%String; Low : Positive; High : Natural; By : %String);
   function Insert
     (Source : Unbounded_%String; Before : Positive; New_Item : %String) return Unbounded_%String;
   procedure Insert (Source : in out Unbounded_%String; Before : Positive; New_Item : %String);
   function Overwrite
     (Source : Unbounded_%String; Position : Positive; New_Item : %String) return Unbounded_%String;
   procedure Overwrite (Source : in out Unbounded_%String; Position : Positive; New_Item : %String);
   function Delete
     (Source : Unbounded_%String; From : Positive; Through : Natural) return Unbounded_%String;
   procedure Delete (Source : in out Unbounded_%String; From : Positive; Through : Natural);
   function Trim (Source : Unbounded_%String; Side : Trim_End) return Unbounded_%String;
   procedure Trim (Source : in out Unbounded_%String; Side : Trim_End);
   function Trim
     (Source : Unbounded_%String; Left, Right : %Maps.%Character_Set) return Unbounded_%String;
   procedure Trim (Source : in out Unbounded_%String; Left, Right : %Maps.%Character_Set);
   function Head
     (Source : Unbounded_%String;
      Count  : Natural;
      Pad    : %Character := %Space) return Unbounded_%String;
   procedure Head (Source : in out Unbounded_%String; Count : Natural; Pad : %Character := %Space);
   function Tail
     (Source : Unbounded_%String;
      Count  : Natural;
      Pad    : %Character := %Space) return Unbounded_%String;
   procedure Tail (Source : in out Unbounded_%String; Count : Natural; Pad : %Character := %Space);

   function "*" (Left : Natural; Right : %Character) return Unbounded_%String;
   function "*" (Left : Natural; Right : %String) return Unbounded_%String;
   function "*" (Left : Natural; Right : Unbounded_%String) return Unbounded_%String;

private
   --  Copies of a string share its buffer until one of them changes.
   type Buffer (Capacity : Natural) is limited record
      Users : aliased System.Counters.Counter := 1;
      Data  : %String (1 .. Capacity);
   end record;

   type Buffer_Access is access all Buffer;

   Empty : aliased Buffer (0);

   type Unbounded_%String is new Finalization.Controlled with record
      Text : Buffer_Access := Empty'Access;
      Last : Natural := 0;
   end record
     with Read => Read, Write => Write, Put_Image => Put_Image;

   overriding procedure Adjust (Object : in out Unbounded_%String);
   overriding procedure Finalize (Object : in out Unbounded_%String);

   procedure Put_Image
     (Buffer : in out Text_Buffers.Root_Buffer_Type'Class; Item : Unbounded_%String);
   procedure Read
     (Stream : not null access Streams.Root_Stream_Type'Class; Item : out Unbounded_%String);
   procedure Write
     (Stream : not null access Streams.Root_Stream_Type'Class; Item : Unbounded_%String);

   Null_Unbounded_%String : constant Unbounded_%String :=
     (Finalization.Controlled with Text => Empty'Access, Last => 0);
end Ada.Strings.%Unbounded;
