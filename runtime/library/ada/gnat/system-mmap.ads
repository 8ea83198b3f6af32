--  Parts of files as strings in memory. A file that cannot be opened raises Name_Error, and one
--  that cannot be mapped Use_Error.

with GNAT.Strings;
with Interfaces.C;

package System.Mmap is

   type Mapped_File is private;
   type Mapped_Region is private;

   Invalid_Mapped_File   : constant Mapped_File;
   Invalid_Mapped_Region : constant Mapped_Region;

   type File_Size is new Interfaces.C.size_t;

   type Unconstrained_String is new String (Positive);
   type Str_Access is access all Unconstrained_String;
   pragma No_Strict_Aliasing (Str_Access);

   function To_Str_Access (Str : GNAT.Strings.String_Access) return Str_Access;

   --  Files are always mapped, whatever Use_Mmap_If_Available says.
   function Open_Read (Filename : String; Use_Mmap_If_Available : Boolean := True)
     return Mapped_File;
   function Open_Read_No_Exception (Filename : String; Use_Mmap_If_Available : Boolean := True)
     return Mapped_File;
   function Open_Write (Filename : String; Use_Mmap_If_Available : Boolean := True)
     return Mapped_File;
   procedure Close (File : in out Mapped_File);
   function Length (File : Mapped_File) return File_Size;
   function Is_Mmapped (File : Mapped_File) return Boolean is (True);

   --  A Length of zero means the rest of the file. Changes reach a file that is open for writing;
   --  with Mutable, those to any other stay in memory.
   procedure Read
     (File    : Mapped_File;
      Region  : in out Mapped_Region;
      Offset  : File_Size := 0;
      Length  : File_Size := 0;
      Mutable : Boolean := False);
   function Read
     (File    : Mapped_File;
      Offset  : File_Size := 0;
      Length  : File_Size := 0;
      Mutable : Boolean := False) return Mapped_Region;
   procedure Free (Region : in out Mapped_Region);

   --  Data (Region) (1 .. Last (Region)) is the part that starts at Offset (Region).
   function Data (Region : Mapped_Region) return Str_Access;
   function Last (Region : Mapped_Region) return Integer;
   function Offset (Region : Mapped_Region) return File_Size;
   function Is_Mutable (Region : Mapped_Region) return Boolean;

   --  The same for the one region that a file holds itself.
   procedure Read
     (File    : Mapped_File;
      Offset  : File_Size := 0;
      Length  : File_Size := 0;
      Mutable : Boolean := False);
   function Data (File : Mapped_File) return Str_Access;
   function Last (File : Mapped_File) return Integer;
   function Offset (File : Mapped_File) return File_Size;

   function Get_Page_Size return Integer is (4096);

   --  Null if there is no such file, unless Empty_If_Not_Found.
   function Read_Whole_File (Filename : String; Empty_If_Not_Found : Boolean := False)
     return GNAT.Strings.String_Access;

private
   type Region_Data is record
      Start          : Address;
      Offset, Length : File_Size;
      Is_Mutable     : Boolean;
   end record;

   type Mapped_Region is access Region_Data;

   type File_Data is record
      Descriptor : Integer;
      Is_Written : Boolean;
      Length     : File_Size;
      Own        : Mapped_Region;
   end record;

   type Mapped_File is access File_Data;

   Invalid_Mapped_File   : constant Mapped_File := null;
   Invalid_Mapped_Region : constant Mapped_Region := null;
end System.Mmap;
