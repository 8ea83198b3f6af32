package body Ada.Tags is

   function Checked (T : Tag) return Tag is
     (if T = No_Tag then raise Tag_Error with "no tag" else T);

   function Value (Item : Text) return String is (Item.Start (1 .. Natural (Item.Length)));

   function Expanded_Name (T : Tag) return String is (Value (Checked (T).Facts.Name));

   function Wide_Expanded_Name (T : Tag) return Wide_String is
      Name : constant Wide_Wide_String := Wide_Wide_Expanded_Name (T);
   begin
      return Result : Wide_String (Name'Range) do
         for I in Name'Range loop
            Result (I) := Wide_Character'Val (Wide_Wide_Character'Pos (Name (I)) mod 2**16);
         end loop;
      end return;
   end Wide_Expanded_Name;

   --  The name is held in UTF-8.
   function Wide_Wide_Expanded_Name (T : Tag) return Wide_Wide_String is
      Name   : constant String := Expanded_Name (T);
      Result : Wide_Wide_String (Name'Range);
      Last   : Natural := 0;
      Code   : Natural := 0;
   begin
      for Byte of Name loop
         case Character'Pos (Byte) is
            when 16#80# .. 16#BF# => Code := Code * 64 + Character'Pos (Byte) mod 64;
            when 16#C0# .. 16#DF# => Code := Character'Pos (Byte) mod 32;
            when 16#E0# .. 16#FF# => Code := Character'Pos (Byte) mod 16;
            when others           => Code := Character'Pos (Byte);
         end case;
         if Character'Pos (Byte) not in 16#80# .. 16#BF# then
            Last := Last + 1;
         end if;
         Result (Last) := Wide_Wide_Character'Val (Code);
      end loop;
      return Result (1 .. Last);
   end Wide_Wide_Expanded_Name;

   function External_Tag (T : Tag) return String is (Value (Checked (T).Facts.External_Name));

   function Found (External : String; Ancestor : Tag) return Tag is
      function Find (Name : String; Length : Word; Ancestor : Tag) return Tag
        with Import, Convention => C, External_Name => "adac_tag_find";
      Result : constant Tag := Find (External, External'Length, Ancestor);
   begin
      if Result = No_Tag then
         raise Tag_Error with "unknown tagged type: " & External;
      end if;
      return Result;
   end Found;

   function Internal_Tag (External : String) return Tag is (Found (External, No_Tag));

   function Descendant_Tag (External : String; Ancestor : Tag) return Tag is
     (Found (External, Checked (Ancestor)));

   function Is_Descendant_At_Same_Level (Descendant, Ancestor : Tag) return Boolean is
      function Test (Descendant, Ancestor : Tag) return Boolean
        with Import, Convention => C, External_Name => "adac_tag_descends_at_same_level";
   begin
      return Test (Checked (Descendant), Checked (Ancestor));
   end Is_Descendant_At_Same_Level;

   function Parent_Tag (T : Tag) return Tag is (Checked (T).Parent);

   function Interface_Ancestor_Tags (T : Tag) return Tag_Array is
      function Ancestor (T : Tag; Position : Word) return Tag
        with Import, Convention => C, External_Name => "adac_tag_interface";
      Count : Natural := 0;
   begin
      while Ancestor (Checked (T), Word (Count)) /= No_Tag loop
         Count := Count + 1;
      end loop;
      return Result : Tag_Array (1 .. Count) do
         for I in Result'Range loop
            Result (I) := Ancestor (T, Word (I - 1));
         end loop;
      end return;
   end Interface_Ancestor_Tags;

   function Is_Abstract (T : Tag) return Boolean is (Checked (T).Facts.Is_Abstract /= 0);

end Ada.Tags;
