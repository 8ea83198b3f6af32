--  Regular expressions in the style of Perl, matched by backtracking.

package GNAT.Regpat with Preelaborate is

   Expression_Error : exception;

   Max_Paren_Count      : constant := 255;
   Max_Character_Repeat : constant := 32_767;
   Max_Program_Size     : constant := 2**15 - 1;

   type Program_Size is range 0 .. Max_Program_Size;

   Auto_Size : constant := 0;

   type Regexp_Flags is mod 256;

   No_Flags         : constant Regexp_Flags := 0;
   Case_Insensitive : constant Regexp_Flags := 1;
   Single_Line      : constant Regexp_Flags := 2;
   Multiple_Lines   : constant Regexp_Flags := 4;

   subtype Match_Count is Natural range 0 .. Max_Paren_Count;

   type Match_Location is record
      First : Natural := 0;
      Last  : Natural := 0;
   end record;

   type Match_Array is array (Match_Count range <>) of Match_Location;

   No_Match : constant Match_Location := (First => 0, Last => 0);

   type Pattern_Matcher (Size : Program_Size) is private;

   Never_Match : constant Pattern_Matcher;

   procedure Compile
     (Matcher              : out Pattern_Matcher;
      Expression           : String;
      Final_Code_Size      : out Program_Size;
      Flags                : Regexp_Flags := No_Flags;
      Error_When_Too_Small : Boolean := True);
   procedure Compile
     (Matcher : out Pattern_Matcher; Expression : String; Flags : Regexp_Flags := No_Flags);
   function Compile (Expression : String; Flags : Regexp_Flags := No_Flags) return Pattern_Matcher;
   function Paren_Count (Regexp : Pattern_Matcher) return Match_Count;
   function Quote (Str : String) return String;

   --  Prints its expression and flags.
   procedure Dump (Self : Pattern_Matcher);

   procedure Match
     (Self       : Pattern_Matcher;
      Data       : String;
      Matches    : out Match_Array;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last);

   --  Where the match starts, or else Data'First - 1.
   function Match
     (Self       : Pattern_Matcher;
      Data       : String;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Natural;
   function Match
     (Self       : Pattern_Matcher;
      Data       : String;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Boolean;

   procedure Match
     (Expression : String;
      Data       : String;
      Matches    : out Match_Array;
      Size       : Program_Size := Auto_Size;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last);
   function Match
     (Expression : String;
      Data       : String;
      Size       : Program_Size := Auto_Size;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Natural;
   function Match
     (Expression : String;
      Data       : String;
      Size       : Program_Size := Auto_Size;
      Data_First : Integer := -1;
      Data_Last  : Positive := Positive'Last) return Boolean;

private
   type Program is array (Program_Size range <>) of Character;

   type Pattern_Matcher (Size : Program_Size) is record
      Compiled : Boolean := False;
      Flags    : Regexp_Flags := No_Flags;
      Length   : Program_Size := 0;
      Text     : Program (1 .. Size);
   end record;

   Never_Match : constant Pattern_Matcher := (0, False, No_Flags, 0, "");
end GNAT.Regpat;
