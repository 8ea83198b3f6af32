with Ada.Calendar.Formatting;
with Ada.Strings.Fixed;
with System.Files.Paths;

package body Ada.Directories is
   package Files renames System.Files;
   package Paths renames System.Files.Paths;
   use Strings.Unbounded;
   use type Files.Outcome;

   function Current_Directory return String is (Paths.Ask (Paths.Current_Directory, "."));

   procedure Set_Directory (Directory : String) is
   begin
      Paths.Perform (Paths.Set_Directory, Directory);
   end Set_Directory;

   procedure Create_Directory (New_Directory : String; Form : String := "") is
   begin
      Paths.Perform (Paths.Create_Directory, New_Directory);
   end Create_Directory;

   procedure Delete_Directory (Directory : String) is
   begin
      Paths.Perform (Paths.Delete_Directory, Directory);
   end Delete_Directory;

   procedure Create_Path (New_Directory : String; Form : String := "") is
   begin
      Paths.Perform (Paths.Create_Path, New_Directory);
   end Create_Path;

   procedure Delete_Tree (Directory : String) is
   begin
      Paths.Perform (Paths.Delete_Tree, Directory);
   end Delete_Tree;

   procedure Delete_File (Name : String) is
   begin
      Paths.Perform (Paths.Delete_File, Name);
   end Delete_File;

   procedure Rename (Old_Name, New_Name : String) is
   begin
      Paths.Perform (Paths.Rename, Old_Name, New_Name);
   end Rename;

   procedure Copy_File (Source_Name, Target_Name : String; Form : String := "") is
   begin
      Paths.Perform (Paths.Copy, Source_Name, Target_Name);
   end Copy_File;

   --  Names

   procedure Check_Name (Name : String) is
   begin
      if Name = "" or else (for some Each of Name => Each = ASCII.NUL) then
         raise Name_Error with '"' & Name & """ is not a file name";
      end if;
   end Check_Name;

   function From_One (Text : String) return String is (Strings.Fixed.Head (Text, Text'Length));

   function Last_Of (Text : String; Mark : Character) return Natural is
     (Strings.Fixed.Index (Text, (1 => Mark), Strings.Backward));

   --  Without slashes at the end, unless it is the root.
   function Trimmed (Name : String) return String is
      Last : Natural := Name'Last;
   begin
      Check_Name (Name);
      while Last > Name'First and then Name (Last) = '/' loop
         Last := Last - 1;
      end loop;
      return From_One (Name (Name'First .. Last));
   end Trimmed;

   function Full_Name (Name : String) return String is (Paths.Ask (Paths.Full_Name, Name));

   function Simple_Name (Name : String) return String is
      Path : constant String := Trimmed (Name);
   begin
      return (if Path = "/" then Path else From_One (Path (Last_Of (Path, '/') + 1 .. Path'Last)));
   end Simple_Name;

   function Containing_Directory (Name : String) return String is
      Path  : constant String := Trimmed (Name);
      Slash : constant Natural := Last_Of (Path, '/');
   begin
      if Path = "/" or else Path = "." or else Path = ".." then
         raise Use_Error with Name & " has no containing directory";
      end if;
      return (if Slash = 0 then "." else Trimmed (Path (1 .. Slash)));
   end Containing_Directory;

   function Extension (Name : String) return String is
      Simple : constant String := Simple_Name (Name);
      Dot    : constant Natural := Last_Of (Simple, '.');
   begin
      return (if Dot = 0 then "" else From_One (Simple (Dot + 1 .. Simple'Last)));
   end Extension;

   function Base_Name (Name : String) return String is
      Simple : constant String := Simple_Name (Name);
      Dot    : constant Natural := Last_Of (Simple, '.');
   begin
      return (if Dot = 0 or else Simple = "." or else Simple = ".." then Simple
        else Simple (1 .. Dot - 1));
   end Base_Name;

   function Compose
     (Containing_Directory : String := ""; Name : String; Extension : String := "") return String
   is
      Simple : constant String :=
        From_One (Name & (if Extension = "" then "" else '.' & Extension));
   begin
      Check_Name (Simple);
      if Last_Of (Simple, '/') /= 0 and then Containing_Directory & Simple /= "/" then
         raise Name_Error with Simple & " is not a simple name";
      end if;
      if Containing_Directory = "" then
         return Simple;
      end if;
      return (if Trimmed (Containing_Directory) = "/" then ""
        else Trimmed (Containing_Directory)) & '/' & Simple;
   end Compose;

   function Name_Case_Equivalence (Name : String) return Name_Case_Kind is
   begin
      Check_Name (Name);
      return Case_Sensitive;
   end Name_Case_Equivalence;

   --  Queries

   function Exists (Name : String) return Boolean is
   begin
      Check_Name (Name);
      return Paths.Try (Paths.Kind, Name) >= 0;
   end Exists;

   function Kind (Name : String) return File_Kind is
     (File_Kind'Val (Files.Checked (Paths.Try (Paths.Kind, Name))));

   function Size (Name : String) return File_Size is
     (File_Size (Files.Checked (Paths.Try (Paths.Size, Name))));

   function Modification_Time (Name : String) return Calendar.Time is
     (Calendar."+" (Calendar.Formatting.Time_Of (1970, 1, 1, Seconds => 0.0),
      Duration (Files.Checked (Paths.Try (Paths.Modified, Name)))));

   --  Searching

   --  A link that leads nowhere counts as a special file.
   function Entry_Kind (Name : String) return File_Kind is
     (if Exists (Name) then Kind (Name) else Special_File);

   procedure Start_Search
     (Search    : in out Search_Type;
      Directory : String;
      Pattern   : String;
      Filter    : Filter_Type := (others => True)) is
   begin
      End_Search (Search);
      declare
         Names : constant String := Paths.Ask (Paths.List, Directory, Pattern);
         Place : constant String := Full_Name (Directory);
         First : Positive := 1;
      begin
         for Index in Names'Range loop
            if Names (Index) = ASCII.NUL then
               if Filter (Entry_Kind (Compose (Place, Names (First .. Index - 1)))) then
                  Append (Search.Names, Compose (Place, Names (First .. Index - 1)) & ASCII.NUL);
               end if;
               First := Index + 1;
            end if;
         end loop;
      end;
   end Start_Search;

   procedure End_Search (Search : in out Search_Type) is
   begin
      Search.Names := Null_Unbounded_String;
      Search.Next := 1;
   end End_Search;

   function More_Entries (Search : Search_Type) return Boolean is
     (Search.Next <= Length (Search.Names));

   procedure Get_Next_Entry
     (Search : in out Search_Type; Directory_Entry : out Directory_Entry_Type)
   is
      Stop : Positive;
   begin
      if not More_Entries (Search) then
         raise Status_Error with "the search has no more entries";
      end if;
      Stop := Index (Search.Names, (1 => ASCII.NUL), From => Search.Next);
      Directory_Entry.Name := Unbounded_Slice (Search.Names, Search.Next, Stop - 1);
      Search.Next := Stop + 1;
   end Get_Next_Entry;

   procedure Search
     (Directory : String;
      Pattern   : String;
      Filter    : Filter_Type := (others => True);
      Process   : not null access procedure (Directory_Entry : Directory_Entry_Type))
   is
      State : Search_Type;
      Item  : Directory_Entry_Type;
   begin
      Start_Search (State, Directory, Pattern, Filter);
      while More_Entries (State) loop
         Get_Next_Entry (State, Item);
         Process (Item);
      end loop;
   end Search;

   function Full_Name (Directory_Entry : Directory_Entry_Type) return String is
   begin
      if Length (Directory_Entry.Name) = 0 then
         raise Status_Error with "the directory entry is not valid";
      end if;
      return To_String (Directory_Entry.Name);
   end Full_Name;

   function Simple_Name (Directory_Entry : Directory_Entry_Type) return String is
     (Simple_Name (Full_Name (Directory_Entry)));

   function Kind (Directory_Entry : Directory_Entry_Type) return File_Kind is
     (Entry_Kind (Full_Name (Directory_Entry)));

   function Size (Directory_Entry : Directory_Entry_Type) return File_Size is
     (Size (Full_Name (Directory_Entry)));

   function Modification_Time (Directory_Entry : Directory_Entry_Type) return Calendar.Time is
     (Modification_Time (Full_Name (Directory_Entry)));

end Ada.Directories;
