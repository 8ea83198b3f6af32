with Ada.Text_IO;          use Ada.Text_IO;
with GNAT.Dynamic_HTables; use GNAT, GNAT.Dynamic_HTables;
with GNAT.Bubble_Sort_A, GNAT.Heap_Sort_A, GNAT.HTable, GNAT.Table;
procedure GNAT_More_Tables is
   package Letters is new GNAT.Table (Character, Integer, Table_Low_Bound => 0, Table_Initial => 2);
   procedure Sort is new Letters.Sort_Table (">");
   function Text return String is
     (if Letters.Is_Empty then "<" & Letters.Table (1 .. Letters.Last)'Length'Image & ">"
      else String (Letters.Table (1 .. Letters.Last)));
   procedure Move (From, To : Natural) is
   begin
      Letters.Table (To) := Letters.Table (From);
   end Move;
   function Less (Left, Right : Natural) return Boolean is
     (Letters.Table (Left) < Letters.Table (Right));
   Saved : Letters.Saved_Table;

   type Node;
   type Link is access Node;
   type Node is record
      Key  : Integer;
      Next : Link;
   end record;
   procedure Set_Next (Item, Next : Link) is
   begin
      Item.Next := Next;
   end Set_Next;
   function Next (Item : Link) return Link is (Item.Next);
   function Key_Of (Item : Link) return Integer is (Item.Key);
   type Bucket is range 0 .. 2;
   function Hash (Key : Integer) return Bucket is (Bucket (Key mod 3));
   package Nodes is new GNAT.HTable.Static_HTable
     (Header_Num => Bucket, Element => Node, Elmt_Ptr => Link, Null_Ptr => null,
      Set_Next => Set_Next, Next => Next, Key => Integer, Get_Key => Key_Of, Hash => Hash,
      Equal => "=");
   Item : Link;

   Destroyed : Natural := 0;
   procedure Destroy (Value : in out Integer) is
   begin
      Destroyed := Destroyed + 1;
   end Destroy;
   function Spread (Key : Integer) return Bucket_Range_Type is (Bucket_Range_Type (Key));
   package Squares is new Dynamic_Hash_Tables
     (Key_Type => Integer, Value_Type => Integer, No_Value => -1, Expansion_Threshold => 1.5,
      Expansion_Factor => 2, Compression_Threshold => 0.3, Compression_Factor => 2, "=" => "=",
      Destroy_Value => Destroy, Hash => Spread);
   Map      : Squares.Dynamic_Hash_Table := Squares.Create (2);
   Iter     : Squares.Iterator;
   Key, Sum : Integer := 0;
begin
   Put_Line (Text);
   Letters.Append_All ("_table");
   Letters.Set_Item (Letters.Allocate (Num => 1), 's');
   Heap_Sort_A.Sort (6, Move'Unrestricted_Access, Less'Unrestricted_Access);
   Saved := Letters.Save;
   Put (Text);
   Letters.Restore (Saved);
   Put (Text);
   Letters.Set_Item (0, 'z');
   Sort;
   Put (" " & Text);
   Bubble_Sort_A.Sort (3, Move'Unrestricted_Access, Less'Unrestricted_Access);
   Put_Line (" " & Text);

   for Key in 1 .. 6 loop
      Nodes.Set (new Node'(Key, null));
   end loop;
   Nodes.Remove (1);
   Nodes.Remove (5);
   Item := Nodes.Get_First;
   while Item /= null loop
      Put (Item.Key'Image);
      Item := Nodes.Get_Next;
   end loop;
   Put_Line (" " & Nodes.Present (1)'Image & " " & Nodes.Set_If_Not_Present (Nodes.Get (2))'Image);

   for Key in 1 .. 100 loop
      Squares.Put (Map, Key, Key**2);
   end loop;
   for Key in 5 .. 100 loop
      Squares.Delete (Map, Key);
   end loop;
   Iter := Squares.Iterate (Map);
   begin
      Squares.Put (Map, 0, 0);
   exception
      when Iterated => Put ("iterated");
   end;
   while Squares.Has_Next (Iter) loop
      Squares.Next (Iter, Key);
      Sum := Sum + Squares.Get (Map, Key);
   end loop;
   Put (Sum'Image & Squares.Size (Map)'Image & Squares.Get (Map, 9)'Image & Destroyed'Image);
   Squares.Destroy (Map);
   Put_Line (Destroyed'Image & " " & Squares.Present (Map)'Image & Hash_Two_Keys (1, 2)'Image);
end GNAT_More_Tables;
