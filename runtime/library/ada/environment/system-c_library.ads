--  The functions of the C library that the other units call, as x86-64 Linux has them.
--  A name is the address of characters that end with a NUL.

package System.C_Library with Preelaborate is

   subtype Descriptor is Integer;
   type Permissions is mod 2**32;

   function Errno_Place return not null access Integer
     with Import, Convention => C, External_Name => "__errno_location";
   function Errno return Integer is (Errno_Place.all);
   function Error_Text (Number : Integer) return Address
     with Import, Convention => C, External_Name => "strerror";

   Interrupted : constant := 4;

   --  Writes out what Ada's files and C's hold back.
   procedure Flush_Output with Import, Convention => C, External_Name => "adac_flush_output";
   procedure Flush_Standard_Output
     with Import, Convention => C, External_Name => "adac_flush_standard_output";

   --  Open files

   Read_Only     : constant := 0;
   Write_Only    : constant := 1;
   Read_Write    : constant := 2;
   Create        : constant := 8#100#;
   Exclusive     : constant := 8#200#;
   Truncate      : constant := 8#1000#;
   Append        : constant := 8#2000#;
   Close_On_Exec : constant := 8#2000000#;

   function Open (Name : Address; Flags : Integer; Mode : Permissions := 8#666#) return Descriptor
     with Import, Convention => C, External_Name => "open";
   function Open_Temporary (Pattern : Address) return Descriptor
     with Import, Convention => C, External_Name => "mkstemp";
   function Close (File : Descriptor) return Integer
     with Import, Convention => C, External_Name => "close";
   function Read (File : Descriptor; Into : Address; Size : Long_Integer) return Long_Integer
     with Import, Convention => C, External_Name => "read";
   function Write (File : Descriptor; From : Address; Size : Long_Integer) return Long_Integer
     with Import, Convention => C, External_Name => "write";
   function Seek (File : Descriptor; To : Long_Integer; Origin : Integer) return Long_Integer
     with Import, Convention => C, External_Name => "lseek";

   type Descriptor_Pair is record
      Reader, Writer : Descriptor;
   end record with Convention => C;

   function Open_Pipe (Ends : out Descriptor_Pair; Flags : Integer) return Integer
     with Import, Convention => C, External_Name => "pipe2";

   type Events is mod 2**16;

   Readable : constant Events := 16#01#;
   Urgent   : constant Events := 16#02#;
   Writable : constant Events := 16#04#;
   Broken   : constant Events := 16#38#;

   --  C's struct pollfd.
   type Interest is record
      File             : Descriptor;
      Wanted, Happened : Events := 0;
   end record with Convention => C;

   type Interests is array (Positive range <>) of Interest with Convention => C;

   --  A negative time means for ever.
   function Poll (Files : in out Interests; Count : Long_Integer; Milliseconds : Integer)
     return Integer
     with Import, Convention => C, External_Name => "poll";

   --  The same, through any signals. False if the time passes first, or on an error.
   function Await (Files : in out Interests; Milliseconds : Integer) return Boolean;

   function Device_Control (File : Descriptor; Request : Long_Integer; Data : Address)
     return Integer
     with Import, Convention => C, External_Name => "ioctl";

   Set_Descriptor_Flags : constant := 2;

   function Control (File : Descriptor; Command, Value : Integer) return Integer
     with Import, Convention => C, External_Name => "fcntl";

   --  Named files

   type Words is array (Positive range <>) of Long_Integer with Convention => C;

   --  C's struct stat.
   type File_Status is record
      Device, Inode, Links : Long_Integer;
      Mode                 : Permissions;
      Owner, Group, Unused : Integer;
      Special, Size        : Long_Integer;
      Block_Size, Blocks   : Long_Integer;
      Accessed, Modified   : Words (1 .. 2);
      Rest                 : Words (1 .. 5);
   end record with Convention => C;

   Kind_Bits     : constant Permissions := 8#170000#;
   Directory     : constant Permissions := 8#040000#;
   Regular_File  : constant Permissions := 8#100000#;
   Symbolic_Link : constant Permissions := 8#120000#;

   function Status (Name : Address; Result : out File_Status) return Integer
     with Import, Convention => C, External_Name => "stat";
   function Link_Status (Name : Address; Result : out File_Status) return Integer
     with Import, Convention => C, External_Name => "lstat";
   function Status (File : Descriptor; Result : out File_Status) return Integer
     with Import, Convention => C, External_Name => "fstat";

   May_Execute : constant := 1;
   May_Write   : constant := 2;
   May_Read    : constant := 4;

   function Permits (Name : Address; What : Integer) return Integer
     with Import, Convention => C, External_Name => "access";
   function Change_Mode (Name : Address; Mode : Permissions) return Integer
     with Import, Convention => C, External_Name => "chmod";
   function Set_Times (Name : Address; Times : Words) return Integer
     with Import, Convention => C, External_Name => "utime";
   function Read_Link (Name, Into : Address; Size : Long_Integer) return Long_Integer
     with Import, Convention => C, External_Name => "readlink";
   function Rename (Old_Name, New_Name : Address) return Integer
     with Import, Convention => C, External_Name => "rename";
   function Unlink (Name : Address) return Integer
     with Import, Convention => C, External_Name => "unlink";

   --  Times, in seconds since 1970

   --  C's struct tm. Months count from zero, and years from 1900.
   type Time_Fields is record
      Second, Minute, Hour, Day, Month, Year : Integer := 0;
      Weekday, Day_Of_Year, Is_Summer        : Integer := 0;
      Zone                                   : Words (1 .. 2) := (0, 0);
   end record with Convention => C;

   function Time (Into : Address := Null_Address) return Long_Integer
     with Import, Convention => C, External_Name => "time";
   function Time_Of (Fields : in out Time_Fields) return Long_Integer
     with Import, Convention => C, External_Name => "timegm";
   procedure Split_Universal (Time : in out Long_Integer; Fields : out Time_Fields)
     with Import, Convention => C, External_Name => "gmtime_r";
   procedure Split_Local (Time : in out Long_Integer; Fields : out Time_Fields)
     with Import, Convention => C, External_Name => "localtime_r";

end System.C_Library;
