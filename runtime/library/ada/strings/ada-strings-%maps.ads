#forms - Wide_ Wide_Wide_
--  Sets and mappings of characters (RM A.4.2, A.4.7, A.4.8).

#if Wide
private with Ada.Finalization;

#end
package Ada.Strings.%Maps with {not Wide: Pure}{Wide: Preelaborate} is

   type %Character_Set is private with Preelaborable_Initialization;

   Null_Set : constant %Character_Set;

   type %Character_Range is record
      Low  : %Character;
      High : %Character;
   end record;

   type %Character_Ranges is array (Positive range <>) of %Character_Range;

   function To_Set (Ranges : %Character_Ranges) return %Character_Set;
   function To_Set (Span : %Character_Range) return %Character_Set;
   function To_Ranges (Set : %Character_Set) return %Character_Ranges;

   function "=" (Left, Right : %Character_Set) return Boolean;
   function "not" (Right : %Character_Set) return %Character_Set;
   function "and" (Left, Right : %Character_Set) return %Character_Set;
   function "or" (Left, Right : %Character_Set) return %Character_Set;
   function "xor" (Left, Right : %Character_Set) return %Character_Set;
   function "-" (Left, Right : %Character_Set) return %Character_Set;

   function Is_In (Element : %Character; Set : %Character_Set) return Boolean;
   function Is_Subset (Elements : %Character_Set; Set : %Character_Set) return Boolean;
   function "<=" (Left : %Character_Set; Right : %Character_Set) return Boolean renames Is_Subset;

   subtype %Character_Sequence is %String;

   function To_Set (Sequence : %Character_Sequence) return %Character_Set;
   function To_Set (Singleton : %Character) return %Character_Set;
   function To_Sequence (Set : %Character_Set) return %Character_Sequence;

   type %Character_Mapping is private with Preelaborable_Initialization;

   Identity : constant %Character_Mapping;

   function Value (Map : %Character_Mapping; Element : %Character) return %Character;
   function To_Mapping (From, To : %Character_Sequence) return %Character_Mapping;
   function To_Domain (Map : %Character_Mapping) return %Character_Sequence;
   function To_Range (Map : %Character_Mapping) return %Character_Sequence;

   type %Character_Mapping_Function is access function (From : %Character) return %Character;

private
#if Wide
   type Code is range 0 .. 2**31;
   type Codes is array (Positive range <>) of Code;
   type Codes_View is access constant Codes;
   type Codes_Access is access Codes;

   None : aliased constant Codes := (1 .. 0 => 0);

   --  Owned is the same as Items, or null for a table that is a constant of the library.
   type Table is new Finalization.Controlled with record
      Items : Codes_View := None'Access;
      Owned : Codes_Access;
   end record;

   overriding procedure Adjust (Object : in out Table);
   overriding procedure Finalize (Object : in out Table);

   --  In ascending order, the codes at which membership changes.
   type %Character_Set is record
      Edges : Table;
   end record;

   --  In ascending order, three codes for each run: its first, its last, and the first's image.
   type %Character_Mapping is record
      Runs : Table;
   end record;

   Null_Set : constant %Character_Set :=
     (Edges => (Finalization.Controlled with None'Access, null));
   Identity : constant %Character_Mapping :=
     (Runs => (Finalization.Controlled with None'Access, null));
#else
   type Code is mod 256;

   type Flags is array (Code) of Boolean with Default_Component_Value => False;
   type Character_Set is new Flags;

   --  What is added to each code.
   type Character_Mapping is array (Code) of Code with Default_Component_Value => 0;

   Null_Set : constant Character_Set := (others => False);
   Identity : constant Character_Mapping := (others => 0);
#end
end Ada.Strings.%Maps;
