with Ada.Environment_Variables;
with Ada.Strings.Fixed;
with System.C_Strings;
with System.Files.Paths;

package body GNAT.OS_Lib is
   package Fixed renames Ada.Strings.Fixed;
   package Paths renames System.Files.Paths;
   use type System.Files.Outcome;

   subtype Address is System.Address;

   function C (Text : String) return String renames System.C_Strings.Terminated;

   package Libc is
      function Permits (Name : String; Mode : Integer) return Integer
        with Import, Convention => C, External_Name => "access";
      function Readlink (Name : String; Into : Address; Size : Long_Integer) return Long_Integer
        with Import, Convention => C, External_Name => "readlink";
      function Open (Name : String; Flags : Integer; Mode : Integer := 8#666#) return File_Descriptor
        with Import, Convention => C, External_Name => "open";
      function Close (FD : File_Descriptor) return Integer
        with Import, Convention => C, External_Name => "close";
      function Read (FD : File_Descriptor; A : Address; N : Long_Integer) return Long_Integer
        with Import, Convention => C, External_Name => "read";
      function Write (FD : File_Descriptor; A : Address; N : Long_Integer) return Long_Integer
        with Import, Convention => C, External_Name => "write";
      function Seek (FD : File_Descriptor; To : Long_Integer; Origin : Integer) return Long_Integer
        with Import, Convention => C, External_Name => "lseek";
      function Mkstemp (Pattern : Address) return File_Descriptor
        with Import, Convention => C, External_Name => "mkstemp";
      function Rename (Old_Name, New_Name : String) return Integer
        with Import, Convention => C, External_Name => "rename";
      function Strerror (Number : Integer) return Address
        with Import, Convention => C, External_Name => "strerror";
      function Getpid return Process_Id
        with Import, Convention => C, External_Name => "getpid";
      function Time (Into : Address) return OS_Time
        with Import, Convention => C, External_Name => "time";
      function Spawn (Child, Program, Actions, Attributes, Words, Variables : Address) return Integer
        with Import, Convention => C, External_Name => "posix_spawn";
      function Wait (Child : Process_Id; Status : Address; Options : Integer) return Process_Id
        with Import, Convention => C, External_Name => "waitpid";
      function Symbol (Library : Address; Name : String) return access Address
        with Import, Convention => C, External_Name => "dlsym";
      procedure Gmtime (Time, Into : Address)
        with Import, Convention => C, External_Name => "gmtime_r";
      procedure Flush_All (Stream : Address := System.Null_Address)
        with Import, Convention => C, External_Name => "fflush";

      Read_Only  : constant := 0;
      Write_Only : constant := 1;
      Read_Write : constant := 2;
      Create     : constant := 8#100#;
      Exclusive  : constant := 8#200#;
      Truncate   : constant := 8#1000#;
      Append     : constant := 8#2000#;
   end Libc;

   --  Time stamps

   --  A component of C's struct tm, counted from zero.
   function Part (Date : OS_Time; Number : Natural) return Integer is
      Moment : aliased constant OS_Time := Date;
      Fields : array (0 .. 15) of Integer := (others => 0);
   begin
      Libc.Gmtime (Moment'Address, Fields'Address);
      return Fields (Number);
   end Part;

   function Current_Time return OS_Time is (Libc.Time (System.Null_Address));
   function GM_Year (Date : OS_Time) return Year_Type is (Part (Date, 5) + 1900);
   function GM_Month (Date : OS_Time) return Month_Type is (Part (Date, 4) + 1);
   function GM_Day (Date : OS_Time) return Day_Type is (Part (Date, 3));
   function GM_Hour (Date : OS_Time) return Hour_Type is (Part (Date, 2));
   function GM_Minute (Date : OS_Time) return Minute_Type is (Part (Date, 1));
   function GM_Second (Date : OS_Time) return Second_Type is (Part (Date, 0));

   procedure GM_Split
     (Date   : OS_Time;
      Year   : out Year_Type;
      Month  : out Month_Type;
      Day    : out Day_Type;
      Hour   : out Hour_Type;
      Minute : out Minute_Type;
      Second : out Second_Type) is
   begin
      Year := GM_Year (Date);
      Month := GM_Month (Date);
      Day := GM_Day (Date);
      Hour := GM_Hour (Date);
      Minute := GM_Minute (Date);
      Second := GM_Second (Date);
   end GM_Split;

   function "<" (X, Y : OS_Time) return Boolean is (Long_Integer (X) < Long_Integer (Y));
   function ">" (X, Y : OS_Time) return Boolean is (Y < X);
   function "<=" (X, Y : OS_Time) return Boolean is (not (Y < X));
   function ">=" (X, Y : OS_Time) return Boolean is (not (X < Y));

   --  File descriptors

   function Open_Read (Name : String; Fmode : Mode) return File_Descriptor is
     (Libc.Open (C (Name), Libc.Read_Only));

   function Open_Read_Write (Name : String; Fmode : Mode) return File_Descriptor is
     (Libc.Open (C (Name), Libc.Read_Write + Libc.Create));

   function Open_Append (Name : String; Fmode : Mode) return File_Descriptor is
     (Libc.Open (C (Name), Libc.Write_Only + Libc.Create + Libc.Append));

   function Create_File (Name : String; Fmode : Mode) return File_Descriptor is
     (Libc.Open (C (Name), Libc.Write_Only + Libc.Create + Libc.Truncate));

   function Create_Output_Text_File (Name : String) return File_Descriptor is
     (Create_File (Name, Text));

   function Create_New_File (Name : String; Fmode : Mode) return File_Descriptor is
     (Libc.Open (C (Name), Libc.Write_Only + Libc.Create + Libc.Exclusive));

   procedure Create_Temp_File (FD : out File_Descriptor; Name : out Temp_File_Name) is
   begin
      Name := C ("ADAC-XXXXXX");
      FD := Libc.Mkstemp (Name'Address);
   end Create_Temp_File;

   procedure Create_Temp_File (FD : out File_Descriptor; Name : out String_Access) is
      Made : Temp_File_Name;
   begin
      Create_Temp_File (FD, Made);
      Name := (if FD = Invalid_FD then null else new String'(Made (1 .. Made'Last - 1)));
   end Create_Temp_File;

   procedure Close (FD : File_Descriptor; Status : out Boolean) is
   begin
      Status := Libc.Close (FD) = 0;
   end Close;

   procedure Close (FD : File_Descriptor) is
      Ignored : Boolean;
   begin
      Close (FD, Ignored);
   end Close;

   function Read (FD : File_Descriptor; A : System.Address; N : Integer) return Integer is
     (Integer (Libc.Read (FD, A, Long_Integer (N))));

   function Write (FD : File_Descriptor; A : System.Address; N : Integer) return Integer is
   begin
      Libc.Flush_All;
      return Integer (Libc.Write (FD, A, Long_Integer (N)));
   end Write;

   procedure Lseek (FD : File_Descriptor; Offset : Long_Integer; Origin : Integer) is
      Ignored : Long_Integer;
   begin
      Ignored := Libc.Seek (FD, Offset, Origin);
   end Lseek;

   function File_Length (FD : File_Descriptor) return Long_Integer is
      Here : constant Long_Integer := Libc.Seek (FD, 0, Seek_Cur);
      Size : constant Long_Integer := Libc.Seek (FD, 0, Seek_End);
   begin
      Lseek (FD, Here, Seek_Set);
      return Size;
   end File_Length;

   --  Named files

   procedure Delete_File (Name : String; Success : out Boolean) is
   begin
      Success := Paths.Try (Paths.Delete_File, Name) >= 0;
   end Delete_File;

   procedure Rename_File (Old_Name : String; New_Name : String; Success : out Boolean) is
   begin
      Success := Libc.Rename (C (Old_Name), C (New_Name)) = 0;
   end Rename_File;

   function File_Time_Stamp (Name : String) return OS_Time is
     (OS_Time (System.Files.Outcome'Max (Paths.Try (Paths.Modified, Name), -1)));

   function Is_Absolute_Path (Name : String) return Boolean is
     (Name /= "" and then Name (Name'First) = '/');

   function Is_Directory (Name : String) return Boolean is (Paths.Try (Paths.Kind, Name) = 0);
   function Is_Regular_File (Name : String) return Boolean is (Paths.Try (Paths.Kind, Name) = 1);
   function Is_Readable_File (Name : String) return Boolean is (Libc.Permits (C (Name), 4) = 0);
   function Is_Writable_File (Name : String) return Boolean is (Libc.Permits (C (Name), 2) = 0);

   function Is_Executable_File (Name : String) return Boolean is
     (Is_Regular_File (Name) and then Libc.Permits (C (Name), 1) = 0);

   function Is_Symbolic_Link (Name : String) return Boolean is
      Start : aliased Character;
   begin
      return Libc.Readlink (C (Name), Start'Address, 1) >= 0;
   end Is_Symbolic_Link;

   --  An absolute name without empty parts, "." and "..".
   function Simplified (Name : String) return String is
      Slash : constant Natural := Fixed.Index (Name, "/", Ada.Strings.Backward);
      Front : constant String := (if Slash = 0 then ""
        else Simplified (Name (Name'First .. Slash - 1)));
      Part  : constant String := (if Slash = 0 then "" else Name (Slash + 1 .. Name'Last));
   begin
      if Part = ".." then
         return Front (Front'First .. Fixed.Index (Front, "/", Ada.Strings.Backward) - 1);
      end if;
      return (if Part = "" or Part = "." then Front else Front & '/' & Part);
   end Simplified;

   function Normalize_Pathname
     (Name           : String;
      Directory      : String := "";
      Resolve_Links  : Boolean := True;
      Case_Sensitive : Boolean := True) return String is
   begin
      if Name = "" then
         return "";
      end if;
      if not Is_Absolute_Path (Name) then
         return Normalize_Pathname ((if Directory = "" then Paths.Ask (Paths.Current_Directory, ".")
           else Directory) & '/' & Name, "", Resolve_Links);
      end if;
      if Resolve_Links then
         return Paths.Ask (Paths.Full_Name, Name);
      end if;
      return (if Simplified (Name) = "" then "/" else Simplified (Name));
   end Normalize_Pathname;

   function Locate (Name, Path : String; Executable : Boolean) return String_Access is
      Colon : constant Natural := Fixed.Index (Path, ":");
      Place : constant String := (if Colon = 0 then Path else Path (Path'First .. Colon - 1));
      Full  : constant String := (if Place = "" then Name else Place & '/' & Name);
   begin
      if Place /= "" and then Fixed.Index (Name, "/") /= 0 and then Is_Regular_File (Name) then
         return Locate (Name, "", Executable);
      end if;
      if (if Executable then Is_Executable_File (Full) else Is_Regular_File (Full)) then
         return new String'(Normalize_Pathname (Full, Resolve_Links => False));
      end if;
      return (if Colon = 0 then null else Locate (Name, Path (Colon + 1 .. Path'Last), Executable));
   end Locate;

   function Locate_Regular_File (File_Name : String; Path : String) return String_Access is
     (Locate (File_Name, Path, Executable => False));

   function Locate_Exec_On_Path (Exec_Name : String) return String_Access is
     (Locate (Exec_Name, Ada.Environment_Variables.Value ("PATH", ""), Executable => True));

   function Get_Executable_Suffix return String_Access is (new String'(""));
   function Get_Object_Suffix return String_Access is (new String'(".o"));

   --  Processes

   function Pid_To_Integer (Pid : Process_Id) return Integer is (Integer (Pid));
   function Current_Process_Id return Process_Id is (Libc.Getpid);

   function Non_Blocking_Spawn (Program_Name : String; Args : Argument_List) return Process_Id is
      Texts : String_List_Access := new String_List (1 .. Args'Length + 1);
      Words : array (1 .. Args'Length + 2) of Address := (others => System.Null_Address);
      Child : aliased Process_Id := Invalid_Pid;
      Error : Integer;
   begin
      for Index in Texts'Range loop
         Texts (Index) :=
           new String'(C (if Index = 1 then Program_Name else Args (Args'First + Index - 2).all));
         Words (Index) := Texts (Index).all'Address;
      end loop;
      Libc.Flush_All;
      Error := Libc.Spawn (Child'Address, Words (1), System.Null_Address, System.Null_Address,
        Words'Address, Libc.Symbol (System.Null_Address, C ("environ")).all);
      Free (Texts);
      return (if Error = 0 then Child else Invalid_Pid);
   end Non_Blocking_Spawn;

   procedure Wait_Process (Pid : out Process_Id; Success : out Boolean) is
      Status : aliased Integer := -1;
   begin
      Pid := Libc.Wait (-1, Status'Address, 0);
      Success := Status = 0;
   end Wait_Process;

   function Spawn (Program_Name : String; Args : Argument_List) return Integer is
      Child  : constant Process_Id := Non_Blocking_Spawn (Program_Name, Args);
      Status : aliased Integer := -1;
   begin
      if Child = Invalid_Pid or else Libc.Wait (Child, Status'Address, 0) /= Child
        or else Status mod 128 /= 0 then
         return -1;
      end if;
      return Status / 256 mod 256;
   end Spawn;

   procedure Spawn (Program_Name : String; Args : Argument_List; Success : out Boolean) is
   begin
      Success := Spawn (Program_Name, Args) = 0;
   end Spawn;

   function Argument_String_To_List (Arg_String : String) return Argument_List_Access is
      Words           : Argument_List (1 .. Arg_String'Length / 2 + 1);
      Count           : Natural := 0;
      Word            : String (1 .. Arg_String'Length);
      Last            : Natural := 0;
      Quoted, Escaped : Boolean := False;

      procedure End_Word is
      begin
         if Last > 0 then
            Count := Count + 1;
            Words (Count) := new String'(Word (1 .. Last));
            Last := 0;
         end if;
      end End_Word;

   begin
      for Each of Arg_String loop
         if Each = ' ' and not (Quoted or Escaped) then
            End_Word;
         elsif Escaped or Each /= '\' then
            Quoted := Quoted xor (Each = '"' and not Escaped);
            Last := Last + 1;
            Word (Last) := Each;
         end if;
         Escaped := Each = '\' and not Escaped;
      end loop;
      End_Word;
      return new Argument_List'(Words (1 .. Count));
   end Argument_String_To_List;

   --  The environment

   function Getenv (Name : String) return String_Access is
     (new String'(Ada.Environment_Variables.Value (Name, "")));

   procedure Setenv (Name : String; Value : String) is
   begin
      Ada.Environment_Variables.Set (Name, Value);
   end Setenv;

   function Errno_Message (Err : Integer := Errno; Default : String := "") return String is
     (System.C_Strings.Value (Libc.Strerror (Err)));

end GNAT.OS_Lib;
