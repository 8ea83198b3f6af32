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

   type Permissions is mod 2**32;

   package Libc is
      function Permits (Name : String; Mode : Integer) return Integer
        with Import, Convention => C, External_Name => "access";
      function Readlink (Name : String; Into : Address; Size : Long_Integer) return Long_Integer
        with Import, Convention => C, External_Name => "readlink";
      function Open (Name : String; Flags : Integer; Mode : Integer := 8#666#)
        return File_Descriptor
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
      function Spawn (Child, Program, Actions, Attributes, Words, Variables : Address)
        return Integer
        with Import, Convention => C, External_Name => "posix_spawn";
      function Wait (Child : Process_Id; Status : Address; Options : Integer) return Process_Id
        with Import, Convention => C, External_Name => "waitpid";
      function Symbol (Library : Address; Name : String) return access Address
        with Import, Convention => C, External_Name => "dlsym";
      function Stat (Name : String; Into : Address) return Integer
        with Import, Convention => C, External_Name => "stat";
      function Fstat (FD : File_Descriptor; Into : Address) return Integer
        with Import, Convention => C, External_Name => "fstat";
      function Chmod (Name : String; Mode : Permissions) return Integer
        with Import, Convention => C, External_Name => "chmod";
      function Utime (Name : String; Times : Address) return Integer
        with Import, Convention => C, External_Name => "utime";
      function Timegm (Fields : Address) return OS_Time
        with Import, Convention => C, External_Name => "timegm";
      function Fcntl (FD : File_Descriptor; Command, Value : Integer) return Integer
        with Import, Convention => C, External_Name => "fcntl";
      function Errno_Place return access Integer
        with Import, Convention => C, External_Name => "__errno_location";
      procedure Kill (Pid : Process_Id; Signal : Integer)
        with Import, Convention => C, External_Name => "kill";
      procedure Start_Actions (Actions : Address)
        with Import, Convention => C, External_Name => "posix_spawn_file_actions_init";
      procedure Redirect (Actions : Address; From, To : File_Descriptor)
        with Import, Convention => C, External_Name => "posix_spawn_file_actions_adddup2";
      procedure End_Actions (Actions : Address)
        with Import, Convention => C, External_Name => "posix_spawn_file_actions_destroy";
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

   function GM_Time_Of
     (Year   : Year_Type;
      Month  : Month_Type;
      Day    : Day_Type;
      Hour   : Hour_Type;
      Minute : Minute_Type;
      Second : Second_Type) return OS_Time
   is
      Fields : array (0 .. 15) of Integer :=
        (Second, Minute, Hour, Day, Month - 1, Year - 1900, others => 0);
   begin
      return Libc.Timegm (Fields'Address);
   end GM_Time_Of;

   function To_C (Time : OS_Time) return time_t is (time_t (Time));
   function To_Ada (Time : time_t) return OS_Time is (OS_Time (Time));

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

   procedure Set_Close_On_Exec
     (FD : File_Descriptor; Close_On_Exec : Boolean; Status : out Boolean)
   is
      Set_Flags : constant := 2;
   begin
      Status := Libc.Fcntl (FD, Set_Flags, Boolean'Pos (Close_On_Exec)) = 0;
   end Set_Close_On_Exec;

   function File_Length64 (FD : File_Descriptor) return Large_File_Size is
     (Large_File_Size (File_Length (FD)));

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

   --  C's struct stat, in words. The fourth starts with the mode, and the twelfth is the time.
   type Status_Words is array (1 .. 18) of Long_Integer;

   function Permissions_Of (Name : String) return Permissions is
      Status : Status_Words;
   begin
      return (if Libc.Stat (C (Name), Status'Address) = 0 then Permissions (Status (4) mod 8#10000#)
        else 0);
   end Permissions_Of;

   procedure Change (Name : String; Add, Remove : Permissions := 0) is
      Ignored : Integer;
   begin
      Ignored := Libc.Chmod (C (Name), (Permissions_Of (Name) or Add) and not Remove);
   end Change;

   function File_Time_Stamp (FD : File_Descriptor) return OS_Time is
      Status : Status_Words;
   begin
      return (if Libc.Fstat (FD, Status'Address) = 0 then OS_Time (Status (12)) else Invalid_Time);
   end File_Time_Stamp;

   procedure Set_File_Last_Modify_Time_Stamp (Name : String; Time : OS_Time) is
      Times   : constant array (1 .. 2) of OS_Time := (Time, Time);
      Ignored : Integer;
   begin
      Ignored := Libc.Utime (C (Name), Times'Address);
   end Set_File_Last_Modify_Time_Stamp;

   procedure Copy_File_Attributes
     (From, To         : String;
      Success          : out Boolean;
      Copy_Timestamp   : Boolean := True;
      Copy_Permissions : Boolean := True) is
   begin
      Success := Is_Regular_File (From) and then Is_Regular_File (To)
        and then (not Copy_Permissions or else Libc.Chmod (C (To), Permissions_Of (From)) = 0);
      if Success and Copy_Timestamp then
         Set_File_Last_Modify_Time_Stamp (To, File_Time_Stamp (From));
      end if;
   end Copy_File_Attributes;

   procedure Copy_Time_Stamps (Source, Dest : String; Success : out Boolean) is
   begin
      Copy_File_Attributes (Source, Dest, Success, Copy_Permissions => False);
   end Copy_Time_Stamps;

   procedure Copy_File
     (Name     : String;
      Pathname : String;
      Success  : out Boolean;
      Mode     : Copy_Mode := Copy;
      Preserve : Attribute := Time_Stamps) is
      Slash    : constant Natural := Fixed.Index ('/' & Name, "/", Ada.Strings.Backward);
      Target   : constant String :=
        Pathname & (if Is_Directory (Pathname) then '/' & Fixed.Tail (Name, Name'Length + 1 - Slash)
          else "");
      From, To : File_Descriptor;
      Buffer   : String (1 .. 2**14);
      Count    : Integer;
   begin
      Success := Is_Regular_File (Name)
        and then Normalize_Pathname (Name) /= Normalize_Pathname (Target);
      if not Success then
         return;
      end if;
      From := Open_Read (Name, Binary);
      To := (case Mode is
                when Copy      => Create_New_File (Target, Binary),
                when Overwrite => Create_File (Target, Binary),
                when Append    => Open_Append (Target, Binary));
      loop
         Count := Read (From, Buffer'Address, Buffer'Length);
         Success := Count >= 0 and then Write (To, Buffer'Address, Count) = Count;
         exit when Count = 0 or not Success;
      end loop;
      Close (From);
      Close (To);
      if Success and Mode /= Append and Preserve /= None then
         Copy_File_Attributes (Name, Target, Success, Copy_Permissions => Preserve = Full);
      end if;
   end Copy_File;

   procedure Set_Readable (Name : String) is
   begin
      Change (Name, Add => 8#400#);
   end Set_Readable;

   procedure Set_Non_Readable (Name : String) is
   begin
      Change (Name, Remove => 8#400#);
   end Set_Non_Readable;

   procedure Set_Writable (Name : String) is
   begin
      Change (Name, Add => 8#200#);
   end Set_Writable;

   procedure Set_Non_Writable (Name : String) is
   begin
      Change (Name, Remove => 8#222#);
   end Set_Non_Writable;

   procedure Set_Executable (Name : String; Mode : Positive := S_Owner) is
   begin
      Change (Name, Add =>
        Permissions (Mode mod 2 * 8#100# + Mode / 2 mod 2 * 8#10# + Mode / 4 mod 2));
   end Set_Executable;

   function Is_Owner_Readable_File (Name : String) return Boolean is
     ((Permissions_Of (Name) and 8#400#) /= 0);

   function Is_Owner_Writable_File (Name : String) return Boolean is
     ((Permissions_Of (Name) and 8#200#) /= 0);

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

   function Start
     (Program_Name   : String;
      Args           : Argument_List;
      Output, Errors : File_Descriptor) return Process_Id
   is
      Texts   : String_List_Access := new String_List (1 .. Args'Length + 1);
      Words   : array (1 .. Args'Length + 2) of Address := (others => System.Null_Address);
      Actions : array (1 .. 10) of Address;
      Child   : aliased Process_Id := Invalid_Pid;
      Error   : Integer;
   begin
      for Index in Texts'Range loop
         Texts (Index) :=
           new String'(C (if Index = 1 then Program_Name else Args (Args'First + Index - 2).all));
         Words (Index) := Texts (Index).all'Address;
      end loop;
      Libc.Start_Actions (Actions'Address);
      Libc.Redirect (Actions'Address, Output, Standout);
      Libc.Redirect (Actions'Address, Errors, Standerr);
      Libc.Flush_All;
      Error := Libc.Spawn (Child'Address, Words (1), Actions'Address, System.Null_Address,
        Words'Address, Libc.Symbol (System.Null_Address, C ("environ")).all);
      Libc.End_Actions (Actions'Address);
      Free (Texts);
      return (if Error = 0 then Child else Invalid_Pid);
   end Start;

   function Exit_Status (Child : Process_Id) return Integer is
      Status : aliased Integer := -1;
   begin
      if Child = Invalid_Pid or else Libc.Wait (Child, Status'Address, 0) /= Child
        or else Status mod 128 /= 0 then
         return -1;
      end if;
      return Status / 256 mod 256;
   end Exit_Status;

   function Non_Blocking_Spawn (Program_Name : String; Args : Argument_List) return Process_Id is
     (Start (Program_Name, Args, Standout, Standerr));


   function Non_Blocking_Spawn
     (Program_Name           : String;
      Args                   : Argument_List;
      Output_File_Descriptor : File_Descriptor;
      Err_To_Out             : Boolean := True) return Process_Id is
     (Start (Program_Name, Args, Output_File_Descriptor, (if Err_To_Out then Output_File_Descriptor
      else Standerr)));

   function Non_Blocking_Spawn
     (Program_Name : String;
      Args         : Argument_List;
      Output_File  : String;
      Err_To_Out   : Boolean := True) return Process_Id
   is
      FD    : constant File_Descriptor := Create_Output_Text_File (Output_File);
      Child : Process_Id := Invalid_Pid;
   begin
      if FD /= Invalid_FD then
         Child := Non_Blocking_Spawn (Program_Name, Args, FD, Err_To_Out);
         Close (FD);
      end if;
      return Child;
   end Non_Blocking_Spawn;

   procedure Spawn
     (Program_Name           : String;
      Args                   : Argument_List;
      Output_File_Descriptor : File_Descriptor;
      Return_Code            : out Integer;
      Err_To_Out             : Boolean := True) is
   begin
      Return_Code :=
        Exit_Status (Non_Blocking_Spawn (Program_Name, Args, Output_File_Descriptor, Err_To_Out));
   end Spawn;

   procedure Spawn
     (Program_Name : String;
      Args         : Argument_List;
      Output_File  : String;
      Success      : out Boolean;
      Return_Code  : out Integer;
      Err_To_Out   : Boolean := True)
   is
      Child : constant Process_Id :=
        Non_Blocking_Spawn (Program_Name, Args, Output_File, Err_To_Out);
   begin
      Success := Child /= Invalid_Pid;
      Return_Code := Exit_Status (Child);
   end Spawn;

   procedure Kill (Pid : Process_Id; Hard_Kill : Boolean := True) is
   begin
      if Pid > 0 then
         Libc.Kill (Pid, (if Hard_Kill then 9 else 2));
      end if;
   end Kill;

   procedure Non_Blocking_Wait_Process (Pid : out Process_Id; Success : out Boolean) is
      No_Hang : constant := 1;
      Status  : aliased Integer := -1;
   begin
      Pid := Libc.Wait (-1, Status'Address, No_Hang);
      Pid := (if Pid = 0 then Invalid_Pid else Pid);
      Success := Status = 0;
   end Non_Blocking_Wait_Process;

   procedure Wait_Process (Pid : out Process_Id; Success : out Boolean) is
      Status : aliased Integer := -1;
   begin
      Pid := Libc.Wait (-1, Status'Address, 0);
      Success := Status = 0;
   end Wait_Process;

   function Spawn (Program_Name : String; Args : Argument_List) return Integer is
     (Exit_Status (Non_Blocking_Spawn (Program_Name, Args)));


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

   procedure Set_Errno (Errno : Integer) is
   begin
      Libc.Errno_Place.all := Errno;
   end Set_Errno;

   function Errno_Message (Err : Integer := Errno; Default : String := "") return String is
     (System.C_Strings.Value (Libc.Strerror (Err)));

end GNAT.OS_Lib;
