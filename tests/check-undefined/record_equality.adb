--  Comparing records reads their components, and not their padding or the room of other variants.
-- FLAGS: --check-undefined --allow all
-- OUTPUT: TRUE TRUE
-- STDERR: record_equality.adb:26:29: error: read of undefined value `Whole = Part`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Record_Equality is
   type Item (Is_Long : Boolean := False) is record
      Mark  : Character;
      Count : Integer;
      case Is_Long is
         when True  => Text : String (1 .. 9);
         when False => null;
      end case;
   end record;
   type Pair is array (1 .. 2) of Item;
   Whole, Part : Item;
   Both        : Pair;
begin
   Whole.Mark := 'x';
   Whole.Count := 1;
   Both (1) := Whole;
   Both (2) := Whole;
   Put_Line (Boolean'Image (Whole = (False, 'x', 1)) & " " & Boolean'Image (Both = Both (2) & Whole));
   Part.Mark := 'x';
   Put_Line (Boolean'Image (Whole = Part));
end Record_Equality;
