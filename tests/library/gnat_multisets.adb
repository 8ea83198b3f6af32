with Ada.Containers.Indefinite_Ordered_Multisets, Ada.Containers.Ordered_Multisets;
with Ada.Text_IO; use Ada.Text_IO;
procedure GNAT_Multisets is
   function Starts_Lower (Left, Right : String) return Boolean is
     (Left (Left'First) < Right (Right'First));
   function Initial (Word : String) return Character is (Word (Word'First));
   package Words is new Ada.Containers.Indefinite_Ordered_Multisets (String, Starts_Lower);
   package Initials is new Words.Generic_Keys (Character, Initial);
   package Bags is new Ada.Containers.Ordered_Multisets (Character);
   use Bags;

   function Bag (Text : String) return Set is
   begin
      return Result : Set do
         for Each of Text loop
            Result.Insert (Each);
         end loop;
      end return;
   end Bag;

   procedure Show (Items : Set) is
   begin
      for Each of Items loop
         Put (Each);
      end loop;
      Put (" ");
   end Show;

   procedure Show (Position : Words.Cursor) is
   begin
      Put (Words.Element (Position) & " ");
   end Show;

   procedure Rename (Word : in out String) is
   begin
      Word (Word'First) := 'z';
   end Rename;

   Left  : Set := Bag ("cabab");
   Right : constant Set := Bag ("bbbad");
   Text  : Words.Set;
begin
   Show (Left or Right);
   Show (Left and Right);
   Show (Left - Right);
   Show (Left xor Right);
   Put_Line (Bag ("aa").Is_Subset (Left)'Image & " " & Bag ("aa").Is_Subset (Right)'Image & " "
             & Left.Overlap (Right)'Image & " " & Boolean'Image (Left = Bag ("aabbc")));
   Left.Union (Right);
   Show (Left);
   Left.Delete ('b');
   Left.Delete_First;
   Left.Replace_Element (Left.First, 'e');
   Show (Left);
   New_Line;

   Text.Insert ("bee");
   Text.Insert ("cat");
   Text.Insert ("bat");
   Text.Insert ("ant");
   Text.Insert ("boar");
   Text.Iterate (Show'Access);
   Text.Reverse_Iterate ("b", Show'Access);
   New_Line;
   Show (Text.Find ("b"));
   Show (Text.Floor ("b"));
   Show (Text.Ceiling ("b"));
   Show (Initials.Floor (Text, 'x'));
   Initials.Update_Element (Text, Text.First, Rename'Access);
   Initials.Exclude (Text, 'b');
   Text.Iterate (Show'Access);
   New_Line;
end GNAT_Multisets;
