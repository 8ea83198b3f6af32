#forms - Wide_ Wide_Wide_
#if Wide
with Ada.Containers.Generic_Array_Sort;
with Ada.Unchecked_Deallocation;

#end
package body Ada.Strings.%Maps is

   function Pos (Item : %Character) return Code is (%Character'Pos (Item));

   procedure Reject_Mapping (Reason : String) is
   begin
      raise Translation_Error with Reason;
   end Reject_Mapping;

#if Wide
   overriding procedure Adjust (Object : in out Table) is
   begin
      if Object.Owned /= null then
         Object.Owned := new Codes'(Object.Items.all);
         Object.Items := Codes_View (Object.Owned);
      end if;
   end Adjust;

   overriding procedure Finalize (Object : in out Table) is
      procedure Free is new Unchecked_Deallocation (Codes, Codes_Access);
   begin
      Free (Object.Owned);
      Object.Items := None'Access;
   end Finalize;

   function To_Table (Items : Codes) return Table is
      Copy : constant Codes_Access := new Codes'(Items);
   begin
      return (Finalization.Controlled with Codes_View (Copy), Copy);
   end To_Table;

   --  How many groups of Size codes start with one that is not above Limit.
   function Rank (Items : Codes; Size : Positive; Limit : Code) return Natural is
      Low    : Natural := 0;
      High   : Natural := Items'Length / Size;
      Middle : Natural;
   begin
      while Low < High loop
         Middle := (Low + High) / 2;
         if Items (Middle * Size + 1) <= Limit then
            Low := Middle + 1;
         else
            High := Middle;
         end if;
      end loop;
      return Low;
   end Rank;

   function Is_In (Element : %Character; Set : %Character_Set) return Boolean is
     (Rank (Set.Edges.Items.all, 1, Pos (Element)) mod 2 = 1);

   function Lower (Left, Right : %Character_Range) return Boolean is (Left.Low < Right.Low);

   procedure Sort is new Containers.Generic_Array_Sort
     (Positive, %Character_Range, %Character_Ranges, Lower);

   function To_Set (Ranges : %Character_Ranges) return %Character_Set is
      Sorted : %Character_Ranges := Ranges;
      Edges  : Codes (1 .. 2 * Ranges'Length);
      Last   : Natural := 0;
   begin
      Sort (Sorted);
      for Span of Sorted loop
         if Last > 0 and then Pos (Span.Low) <= Edges (Last) then
            Edges (Last) := Code'Max (Edges (Last), Pos (Span.High) + 1);
         elsif Span.Low <= Span.High then
            Edges (Last + 1 .. Last + 2) := (Pos (Span.Low), Pos (Span.High) + 1);
            Last := Last + 2;
         end if;
      end loop;
      return (Edges => To_Table (Edges (1 .. Last)));
   end To_Set;

   function To_Ranges (Set : %Character_Set) return %Character_Ranges is
      Edges  : Codes renames Set.Edges.Items.all;
      Result : %Character_Ranges (1 .. Edges'Length / 2);
   begin
      for Index in Result'Range loop
         Result (Index) :=
           (%Character'Val (Edges (2 * Index - 1)), %Character'Val (Edges (2 * Index) - 1));
      end loop;
      return Result;
   end To_Ranges;

   function "=" (Left, Right : %Character_Set) return Boolean is
     (Left.Edges.Items.all = Right.Edges.Items.all);

   function "not" (Right : %Character_Set) return %Character_Set is
      Edges : Codes renames Right.Edges.Items.all;
      Limit : constant Code := Pos (%Character'Last) + 1;
      Both  : constant Codes := Codes'(1 => 0) & Edges & Limit;
      First : constant Positive := (if Both (2) = 0 then 3 else 1);
      Last  : constant Natural := Both'Last - (if Both (Both'Last - 1) = Limit then 2 else 0);
      Kept  : constant Codes (1 .. Last - First + 1) := Both (First .. Last);
   begin
      return (Edges => To_Table (Kept));
   end "not";

   function "or" (Left, Right : %Character_Set) return %Character_Set is
     (To_Set (%Character_Ranges'(To_Ranges (Left) & To_Ranges (Right))));

   function "and" (Left, Right : %Character_Set) return %Character_Set is
     (not (not Left or not Right));

   function "xor" (Left, Right : %Character_Set) return %Character_Set is
     ((Left - Right) or (Right - Left));

   function Value (Map : %Character_Mapping; Element : %Character) return %Character is
      Runs : Codes renames Map.Runs.Items.all;
      Last : constant Natural := 3 * Rank (Runs, 3, Pos (Element));
   begin
      if Last = 0 or else Pos (Element) > Runs (Last - 1) then
         return Element;
      end if;
      return %Character'Val (Pos (Element) - Runs (Last - 2) + Runs (Last));
   end Value;

   function To_Mapping (From, To : %Character_Sequence) return %Character_Mapping is
      Pairs : %Character_Ranges (1 .. From'Length);
      Runs  : Codes (1 .. 3 * From'Length);
      Last  : Natural := 0;
   begin
      if From'Length /= To'Length then
         Reject_Mapping ("the sequences differ in length");
      end if;
      for Index in Pairs'Range loop
         Pairs (Index) := (From (From'First + (Index - 1)), To (To'First + (Index - 1)));
      end loop;
      Sort (Pairs);
      for Index in Pairs'Range loop
         if Index > 1 and then Pairs (Index).Low = Pairs (Index - 1).Low then
            Reject_Mapping ("a character is mapped twice");
         elsif Pairs (Index).Low /= Pairs (Index).High then
            Runs (Last + 1 .. Last + 2) := (others => Pos (Pairs (Index).Low));
            Runs (Last + 3) := Pos (Pairs (Index).High);
            Last := Last + 3;
         end if;
      end loop;
      return (Runs => To_Table (Runs (1 .. Last)));
   end To_Mapping;

   function To_Domain (Map : %Character_Mapping) return %Character_Sequence is
      Runs   : Codes renames Map.Runs.Items.all;
      Ranges : %Character_Ranges (1 .. Runs'Length / 3);
   begin
      for Index in Ranges'Range loop
         Ranges (Index) :=
           (%Character'Val (Runs (3 * Index - 2)), %Character'Val (Runs (3 * Index - 1)));
      end loop;
      return To_Sequence (To_Set (Ranges));
   end To_Domain;

#else
   function Is_In (Element : Character; Set : Character_Set) return Boolean is
     (Set (Pos (Element)));

   function To_Set (Ranges : Character_Ranges) return Character_Set is
      Result : Character_Set := Null_Set;
   begin
      for Span of Ranges loop
         Result (Pos (Span.Low) .. Pos (Span.High)) := (others => True);
      end loop;
      return Result;
   end To_Set;

   function To_Ranges (Set : Character_Set) return Character_Ranges is
      Result : Character_Ranges (1 .. 128);
      Last   : Natural := 0;
   begin
      for Item in Character loop
         if Set (Pos (Item)) then
            if Item = Character'First or else not Set (Pos (Item) - 1) then
               Last := Last + 1;
               Result (Last).Low := Item;
            end if;
            Result (Last).High := Item;
         end if;
      end loop;
      return Result (1 .. Last);
   end To_Ranges;

   function "=" (Left, Right : Character_Set) return Boolean is (Flags (Left) = Flags (Right));

   function "not" (Right : Character_Set) return Character_Set is
     (Character_Set (not Flags (Right)));

   function "and" (Left, Right : Character_Set) return Character_Set is
     (Character_Set (Flags (Left) and Flags (Right)));

   function "or" (Left, Right : Character_Set) return Character_Set is
     (Character_Set (Flags (Left) or Flags (Right)));

   function "xor" (Left, Right : Character_Set) return Character_Set is
     (Character_Set (Flags (Left) xor Flags (Right)));

   function Value (Map : Character_Mapping; Element : Character) return Character is
     (Character'Val (Pos (Element) + Map (Pos (Element))));

   function To_Mapping (From, To : Character_Sequence) return Character_Mapping is
      Result : Character_Mapping := Identity;
   begin
      if From'Length /= To'Length then
         Reject_Mapping ("the sequences differ in length");
      end if;
      if To_Sequence (To_Set (From))'Length /= From'Length then
         Reject_Mapping ("a character is mapped twice");
      end if;
      for Index in From'Range loop
         Result (Pos (From (Index))) :=
           Pos (To (Index - From'First + To'First)) - Pos (From (Index));
      end loop;
      return Result;
   end To_Mapping;

   function To_Domain (Map : Character_Mapping) return Character_Sequence is
      Changed : Character_Set;
   begin
      for Item in Code loop
         Changed (Item) := Map (Item) /= 0;
      end loop;
      return To_Sequence (Changed);
   end To_Domain;

#end
   function To_Set (Span : %Character_Range) return %Character_Set is
     (To_Set (%Character_Ranges'(1 => Span)));

   function To_Set (Singleton : %Character) return %Character_Set is
     (To_Set (%Character_Range'(Singleton, Singleton)));

   function To_Set (Sequence : %Character_Sequence) return %Character_Set is
      Ranges : %Character_Ranges (Sequence'Range);
   begin
      for Index in Sequence'Range loop
         Ranges (Index) := (Sequence (Index), Sequence (Index));
      end loop;
      return To_Set (Ranges);
   end To_Set;

   function "-" (Left, Right : %Character_Set) return %Character_Set is (Left and not Right);

   function Is_Subset (Elements : %Character_Set; Set : %Character_Set) return Boolean is
     (Elements - Set = Null_Set);

   function To_Sequence (Set : %Character_Set) return %Character_Sequence is
      Ranges : constant %Character_Ranges := To_Ranges (Set);
      Length : Natural := 0;
   begin
      for Span of Ranges loop
         Length := Length + Natural (Pos (Span.High) - Pos (Span.Low)) + 1;
      end loop;
      declare
         Result : %Character_Sequence (1 .. Length);
         Last   : Natural := 0;
      begin
         for Span of Ranges loop
            for Item in Span.Low .. Span.High loop
               Last := Last + 1;
               Result (Last) := Item;
            end loop;
         end loop;
         return Result;
      end;
   end To_Sequence;

   function To_Range (Map : %Character_Mapping) return %Character_Sequence is
      Result : %Character_Sequence := To_Domain (Map);
   begin
      for Each of Result loop
         Each := Value (Map, Each);
      end loop;
      return Result;
   end To_Range;

end Ada.Strings.%Maps;
