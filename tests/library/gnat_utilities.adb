-- OUTPUT: <a><b><><c><>
-- OUTPUT: <><a><b><>
-- OUTPUT: TRUE FALSE TRUE FALSE
-- OUTPUT: aceno 1-1 0 16777216
-- OUTPUT: FALSE inside 2
-- OUTPUT: LLSCPDPSND
with Ada.Strings.Unbounded.Aux; use Ada.Strings.Unbounded;
with Ada.Wide_Characters.Unicode;
with Ada.Text_IO;               use Ada.Text_IO;
with GNAT.Byte_Swapping, GNAT.Heap_Sort_G, GNAT.HTable, GNAT.Regexp, GNAT.Semaphores;
with GNAT.String_Split;         use GNAT.String_Split;
with Interfaces.C_Streams;      use Interfaces;
with System.Atomic_Counters, System.Memory;
procedure GNAT_Utilities is
   procedure Cut (Text : String; Mode : Separator_Mode) is
      Parts : constant Slice_Set := Create (Text, ", ", Mode);
   begin
      for I in 1 .. Slice_Count (Parts) loop
         Put ("<" & Slice (Parts, I) & ">");
      end loop;
      New_Line;
   end Cut;

   function Matches (Text, Pattern : String; Glob : Boolean) return String is
     (GNAT.Regexp.Match (Text, GNAT.Regexp.Compile (Pattern, Glob))'Image & " ");

   Letters : String (1 .. 6) := "_ocean";
   procedure Move (From, To : Natural) is
   begin
      Letters (To + 1) := Letters (From + 1);
   end Move;
   function Less (Left, Right : Natural) return Boolean is
     (Letters (Left + 1) < Letters (Right + 1));
   package Sorting is new GNAT.Heap_Sort_G (Move, Less);

   type Bucket is range 0 .. 12;
   subtype Code is String (1 .. 3);
   function Hash is new GNAT.HTable.Hash (Bucket);
   package Table is new GNAT.HTable.Simple_HTable (Bucket, Integer, -1, Code, Hash, "=");

   function Swapped is new GNAT.Byte_Swapping.Swapped4 (Unsigned_32);

   Users  : System.Atomic_Counters.Atomic_Counter;
   Gate   : GNAT.Semaphores.Counting_Semaphore (1, GNAT.Semaphores.Default_Ceiling);
   Name   : constant Unbounded_String := To_Unbounded_String ("inside");
   Text   : Aux.Big_String_Access;
   Length : Natural;
begin
   Cut ("a,b, c,", Single);
   Cut (" a,, b ", Multiple);
   Put_Line (Matches ("main.adb", "*.ad{s,b}", True) & Matches ("xadb", "*.ad[sb]", True)
             & Matches ("abab$", "(ab)+$", False) & Matches ("abc", "ab", False));
   Sorting.Sort (5);
   Table.Set ("one", 1);
   Put_Line (Letters (2 .. 6) & Table.Get ("one")'Image & Table.Get ("two")'Image
             & Hash ("three")'Image & Swapped (1)'Image);
   Gate.Seize;
   Gate.Release;
   System.Atomic_Counters.Increment (Users);
   System.Memory.Free (System.Memory.Realloc (System.Memory.Alloc (1), 100));
   Aux.Get_String (Name, Text, Length);
   Put_Line (System.Atomic_Counters.Decrement (Users)'Image & " " & Text (1 .. Length)
             & C_Streams.fileno (C_Streams.stderr)'Image);
   for Each of Wide_String'("a$-(1") loop
      Put (Ada.Wide_Characters.Unicode.Get_Category (Each)'Image);
   end loop;
end GNAT_Utilities;
