--  RM A.16.

with Ada.Calendar;
with Ada.IO_Exceptions;
private with Ada.Strings.Unbounded;

package Ada.Directories is

   function Current_Directory return String;
   procedure Set_Directory (Directory : String);
   procedure Create_Directory (New_Directory : String; Form : String := "");
   procedure Delete_Directory (Directory : String);
   procedure Create_Path (New_Directory : String; Form : String := "");
   procedure Delete_Tree (Directory : String);
   procedure Delete_File (Name : String);
   procedure Rename (Old_Name, New_Name : String);
   procedure Copy_File (Source_Name, Target_Name : String; Form : String := "");

   --  Names

   function Full_Name (Name : String) return String;
   function Simple_Name (Name : String) return String;
   function Containing_Directory (Name : String) return String;
   function Extension (Name : String) return String;
   function Base_Name (Name : String) return String;
   function Compose
     (Containing_Directory : String := ""; Name : String; Extension : String := "") return String;

   type Name_Case_Kind is (Unknown, Case_Sensitive, Case_Insensitive, Case_Preserving);

   function Name_Case_Equivalence (Name : String) return Name_Case_Kind;

   --  Queries

   type File_Kind is (Directory, Ordinary_File, Special_File);
   type File_Size is range 0 .. 2**63 - 1;

   function Exists (Name : String) return Boolean;
   function Kind (Name : String) return File_Kind;
   function Size (Name : String) return File_Size;
   function Modification_Time (Name : String) return Calendar.Time;

   --  Searching

   type Directory_Entry_Type is limited private;
   type Filter_Type is array (File_Kind) of Boolean;
   type Search_Type is limited private;

   procedure Start_Search
     (Search    : in out Search_Type;
      Directory : String;
      Pattern   : String;
      Filter    : Filter_Type := (others => True));
   procedure End_Search (Search : in out Search_Type);
   function More_Entries (Search : Search_Type) return Boolean;
   procedure Get_Next_Entry
     (Search : in out Search_Type; Directory_Entry : out Directory_Entry_Type);
   procedure Search
     (Directory : String;
      Pattern   : String;
      Filter    : Filter_Type := (others => True);
      Process   : not null access procedure (Directory_Entry : Directory_Entry_Type));

   function Full_Name (Directory_Entry : Directory_Entry_Type) return String;
   function Simple_Name (Directory_Entry : Directory_Entry_Type) return String;
   function Kind (Directory_Entry : Directory_Entry_Type) return File_Kind;
   function Size (Directory_Entry : Directory_Entry_Type) return File_Size;
   function Modification_Time (Directory_Entry : Directory_Entry_Type) return Calendar.Time;

   Status_Error : exception renames IO_Exceptions.Status_Error;
   Name_Error   : exception renames IO_Exceptions.Name_Error;
   Use_Error    : exception renames IO_Exceptions.Use_Error;
   Device_Error : exception renames IO_Exceptions.Device_Error;

private
   type Directory_Entry_Type is limited record
      Name : Strings.Unbounded.Unbounded_String;
   end record;

   --  The full names that were found, each followed by a NUL.
   type Search_Type is limited record
      Names : Strings.Unbounded.Unbounded_String;
      Next  : Positive := 1;
   end record;
end Ada.Directories;
