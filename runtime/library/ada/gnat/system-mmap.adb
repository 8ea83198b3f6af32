with Ada.IO_Exceptions;
with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with GNAT.OS_Lib;
with System.C_Library;        use System.C_Library;
with System.C_Strings;
with System.Storage_Elements; use System.Storage_Elements;

package body System.Mmap is
   use type GNAT.Strings.String_Access;

   function To_Access is new Ada.Unchecked_Conversion (Address, Str_Access);

   function To_Str_Access (Str : GNAT.Strings.String_Access) return Str_Access is
     (if Str = null then null else To_Access (Str.all'Address));

   function Opened (Name : String; Is_Written : Boolean) return Mapped_File is
      Path : constant String := C_Strings.Terminated (Name);
      File : Descriptor;
   begin
      Flush_Output;
      File := Open (Path'Address, Close_On_Exec + (if Is_Written then Read_Write else Read_Only));
      return (if File < 0 then null
              else new File_Data'
                (File, Is_Written,
                 File_Size (GNAT.OS_Lib.File_Length (GNAT.OS_Lib.File_Descriptor (File))), null));
   end Opened;

   function Required (File : Mapped_File; Name : String) return Mapped_File is
     (if File = null then raise Ada.IO_Exceptions.Name_Error with "Cannot open " & Name else File);

   function Open_Read_No_Exception (Filename : String; Use_Mmap_If_Available : Boolean := True)
     return Mapped_File is (Opened (Filename, Is_Written => False));
   function Open_Read (Filename : String; Use_Mmap_If_Available : Boolean := True)
     return Mapped_File is (Required (Opened (Filename, Is_Written => False), Filename));
   function Open_Write (Filename : String; Use_Mmap_If_Available : Boolean := True)
     return Mapped_File is (Required (Opened (Filename, Is_Written => True), Filename));

   procedure Close (File : in out Mapped_File) is
      procedure Release is new Ada.Unchecked_Deallocation (File_Data, Mapped_File);
   begin
      if File /= null then
         Free (File.Own);
         GNAT.OS_Lib.Close (GNAT.OS_Lib.File_Descriptor (File.Descriptor));
         Release (File);
      end if;
   end Close;

   function Length (File : Mapped_File) return File_Size is (File.Length);

   --  A mapping starts at a page, and so this far before the part that is wanted.
   function Lead (Offset : File_Size) return File_Size is (Offset mod File_Size (Get_Page_Size));

   function Read
     (File    : Mapped_File;
      Offset  : File_Size := 0;
      Length  : File_Size := 0;
      Mutable : Boolean := False) return Mapped_Region
   is
      function Map
        (Place : Address; Size : File_Size; Rights, Sharing : Integer; File : Descriptor;
         From  : File_Size) return Storage_Offset
        with Import, Convention => C, External_Name => "mmap";

      Readable   : constant := 1;
      Changeable : constant := 3;
      Shared     : constant := 1;
      Own_Copy   : constant := 2;

      Rest    : constant File_Size := File.Length - File_Size'Min (Offset, File.Length);
      Size    : constant File_Size := (if Length = 0 then Rest else File_Size'Min (Length, Rest));
      Changes : constant Boolean := Mutable or File.Is_Written;
      Start   : constant Storage_Offset :=
        (if Size = 0 then 0
         else Map (Null_Address, Lead (Offset) + Size, (if Changes then Changeable else Readable),
                   (if File.Is_Written then Shared else Own_Copy), File.Descriptor,
                   Offset - Lead (Offset)));
   begin
      if Start = -1 then
         raise Ada.IO_Exceptions.Use_Error with C_Strings.Value (Error_Text (Errno));
      end if;
      return new Region_Data'(Null_Address + Start, Offset, Size, Changes);
   end Read;

   procedure Free (Region : in out Mapped_Region) is
      procedure Unmap (Start : Address; Size : File_Size)
        with Import, Convention => C, External_Name => "munmap";
      procedure Release is new Ada.Unchecked_Deallocation (Region_Data, Mapped_Region);
   begin
      if Region /= null and then Region.Length > 0 then
         Unmap (Region.Start, Lead (Region.Offset) + Region.Length);
      end if;
      Release (Region);
   end Free;

   procedure Read
     (File    : Mapped_File;
      Region  : in out Mapped_Region;
      Offset  : File_Size := 0;
      Length  : File_Size := 0;
      Mutable : Boolean := False) is
   begin
      Free (Region);
      Region := Read (File, Offset, Length, Mutable);
   end Read;

   procedure Read
     (File    : Mapped_File;
      Offset  : File_Size := 0;
      Length  : File_Size := 0;
      Mutable : Boolean := False) is
   begin
      Read (File, File.Own, Offset, Length, Mutable);
   end Read;

   --  An empty part still has an address, so that its null slice can be taken.
   function Data (Region : Mapped_Region) return Str_Access is
     (To_Access (if Region.Length = 0 then Region.all'Address
                 else Region.Start + Storage_Offset (Lead (Region.Offset))));
   function Last (Region : Mapped_Region) return Integer is (Integer (Region.Length));
   function Offset (Region : Mapped_Region) return File_Size is (Region.Offset);
   function Is_Mutable (Region : Mapped_Region) return Boolean is (Region.Is_Mutable);

   function Data (File : Mapped_File) return Str_Access is (Data (File.Own));
   function Last (File : Mapped_File) return Integer is (Last (File.Own));
   function Offset (File : Mapped_File) return File_Size is (Offset (File.Own));

   function Read_Whole_File (Filename : String; Empty_If_Not_Found : Boolean := False)
     return GNAT.Strings.String_Access
   is
      File : Mapped_File := Open_Read_No_Exception (Filename);
   begin
      if File = null then
         return (if Empty_If_Not_Found then new String'("") else null);
      end if;
      Read (File);
      return Result : constant GNAT.Strings.String_Access :=
        new String'(String (Data (File) (1 .. Last (File))))
      do
         Close (File);
      end return;
   end Read_Whole_File;

end System.Mmap;
