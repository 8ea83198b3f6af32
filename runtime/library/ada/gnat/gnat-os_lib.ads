--  Files, processes and the environment, as the operating system has them.

with GNAT.Strings;
with System;

package GNAT.OS_Lib with Preelaborate is

   subtype String_Access is Strings.String_Access;
   subtype String_List is Strings.String_List;
   subtype String_List_Access is Strings.String_List_Access;

   function "=" (Left, Right : String_Access) return Boolean renames Strings."=";
   function "=" (Left, Right : String_List_Access) return Boolean renames Strings."=";
   function "&" (Left, Right : String_Access) return String_List renames Strings."&";
   function "&" (Left : String_Access; Right : String_List) return String_List renames Strings."&";
   function "&" (Left : String_List; Right : String_Access) return String_List renames Strings."&";
   function "&" (Left, Right : String_List) return String_List renames Strings."&";
   procedure Free (X : in out String_Access) renames Strings.Free;
   procedure Free (Arg : in out String_List_Access) renames Strings.Free;

   Directory_Separator : constant Character := '/';
   Path_Separator      : constant Character := ':';

   --  Time stamps

   type OS_Time is private;

   Invalid_Time : constant OS_Time;

   subtype Year_Type is Integer range 1900 .. 2099;
   subtype Month_Type is Integer range 1 .. 12;
   subtype Day_Type is Integer range 1 .. 31;
   subtype Hour_Type is Integer range 0 .. 23;
   subtype Minute_Type is Integer range 0 .. 59;
   subtype Second_Type is Integer range 0 .. 59;

   function Current_Time return OS_Time;

   --  The local time, as "2020-01-31 23:59:59".
   function Current_Time_String return String;

   function GM_Year (Date : OS_Time) return Year_Type;
   function GM_Month (Date : OS_Time) return Month_Type;
   function GM_Day (Date : OS_Time) return Day_Type;
   function GM_Hour (Date : OS_Time) return Hour_Type;
   function GM_Minute (Date : OS_Time) return Minute_Type;
   function GM_Second (Date : OS_Time) return Second_Type;
   procedure GM_Split
     (Date   : OS_Time;
      Year   : out Year_Type;
      Month  : out Month_Type;
      Day    : out Day_Type;
      Hour   : out Hour_Type;
      Minute : out Minute_Type;
      Second : out Second_Type);
   function GM_Time_Of
     (Year   : Year_Type;
      Month  : Month_Type;
      Day    : Day_Type;
      Hour   : Hour_Type;
      Minute : Minute_Type;
      Second : Second_Type) return OS_Time;

   subtype time_t is Long_Long_Integer;

   function To_C (Time : OS_Time) return time_t;
   function To_Ada (Time : time_t) return OS_Time;
   function "<" (X, Y : OS_Time) return Boolean;
   function ">" (X, Y : OS_Time) return Boolean;
   function "<=" (X, Y : OS_Time) return Boolean;
   function ">=" (X, Y : OS_Time) return Boolean;

   --  File descriptors

   type File_Descriptor is new Integer;

   Standin    : constant File_Descriptor := 0;
   Standout   : constant File_Descriptor := 1;
   Standerr   : constant File_Descriptor := 2;
   Invalid_FD : constant File_Descriptor := -1;
   Null_FD    : constant File_Descriptor := -2;

   type Mode is (Binary, Text);

   Seek_Set : constant := 0;
   Seek_Cur : constant := 1;
   Seek_End : constant := 2;

   Temp_File_Len : constant Integer := 12;
   subtype Temp_File_Name is String (1 .. Temp_File_Len);

   function Open_Read (Name : String; Fmode : Mode) return File_Descriptor;
   function Open_Read_Write (Name : String; Fmode : Mode) return File_Descriptor;
   function Open_Append (Name : String; Fmode : Mode) return File_Descriptor;
   function Create_File (Name : String; Fmode : Mode) return File_Descriptor;
   function Create_Output_Text_File (Name : String) return File_Descriptor;
   function Create_New_File (Name : String; Fmode : Mode) return File_Descriptor;
   procedure Create_Temp_File (FD : out File_Descriptor; Name : out Temp_File_Name);
   procedure Create_Temp_File (FD : out File_Descriptor; Name : out String_Access);
   procedure Close (FD : File_Descriptor; Status : out Boolean);
   procedure Close (FD : File_Descriptor);
   function Read (FD : File_Descriptor; A : System.Address; N : Integer) return Integer;
   function Write (FD : File_Descriptor; A : System.Address; N : Integer) return Integer;
   procedure Lseek (FD : File_Descriptor; offset : Long_Integer; origin : Integer);
   procedure Set_Close_On_Exec
     (FD : File_Descriptor; Close_On_Exec : Boolean; Status : out Boolean);
   procedure Create_Temp_Output_File (FD : out File_Descriptor; Name : out String_Access)
     renames Create_Temp_File;

   type Large_File_Size is range -(2**63) .. 2**63 - 1;

   function File_Length64 (FD : File_Descriptor) return Large_File_Size;
   function File_Length (FD : File_Descriptor) return Long_Integer;

   --  Named files

   procedure Delete_File (Name : String; Success : out Boolean);
   procedure Rename_File (Old_Name : String; New_Name : String; Success : out Boolean);
   function File_Time_Stamp (Name : String) return OS_Time;
   function File_Time_Stamp (FD : File_Descriptor) return OS_Time;
   procedure Set_File_Last_Modify_Time_Stamp (Name : String; Time : OS_Time);
   procedure Copy_File_Attributes
     (From, To         : String;
      Success          : out Boolean;
      Copy_Timestamp   : Boolean := True;
      Copy_Permissions : Boolean := True);
   procedure Copy_Time_Stamps (Source, Dest : String; Success : out Boolean);

   type Copy_Mode is (Copy, Overwrite, Append);
   type Attribute is (Time_Stamps, Full, None);

   --  Pathname may be a directory, to hold a file of the same simple name.
   procedure Copy_File
     (Name     : String;
      Pathname : String;
      Success  : out Boolean;
      Mode     : Copy_Mode := Copy;
      Preserve : Attribute := Time_Stamps);

   S_Owner  : constant := 1;
   S_Group  : constant := 2;
   S_Others : constant := 4;

   procedure Set_Readable (Name : String);
   procedure Set_Non_Readable (Name : String);
   procedure Set_Writable (Name : String);
   procedure Set_Non_Writable (Name : String);
   procedure Set_Read_Only (Name : String) renames Set_Non_Writable;
   procedure Set_Executable (Name : String; Mode : Positive := S_Owner);
   function Is_Owner_Readable_File (Name : String) return Boolean;
   function Is_Owner_Writable_File (Name : String) return Boolean;
   function Is_Absolute_Path (Name : String) return Boolean;
   function Is_Directory (Name : String) return Boolean;
   function Is_Regular_File (Name : String) return Boolean;
   function Is_Read_Accessible_File (Name : String) return Boolean;
   function Is_Write_Accessible_File (Name : String) return Boolean;
   function Is_Executable_File (Name : String) return Boolean;
   function Is_Readable_File (Name : String) return Boolean renames Is_Read_Accessible_File;
   function Is_Writable_File (Name : String) return Boolean renames Is_Write_Accessible_File;
   function Is_Symbolic_Link (Name : String) return Boolean;

   --  An absolute name without "." and "..", or "" if its links form a cycle. The file need not
   --  exist. Case_Sensitive matters only where file names ignore case.
   function Normalize_Pathname
     (Name           : String;
      Directory      : String := "";
      Resolve_Links  : Boolean := True;
      Case_Sensitive : Boolean := True) return String;
   function Locate_Regular_File (File_Name : String; Path : String) return String_Access;
   function Locate_Exec_On_Path
     (Exec_Name : String; Current_Dir_On_Windows : Boolean := False) return String_Access;
   function Get_Executable_Suffix return String_Access;
   function Get_Object_Suffix return String_Access;
   function Get_Debuggable_Suffix return String_Access renames Get_Executable_Suffix;
   function Get_Target_Debuggable_Suffix return String_Access renames Get_Executable_Suffix;
   function Get_Target_Executable_Suffix return String_Access renames Get_Executable_Suffix;
   function Get_Target_Object_Suffix return String_Access renames Get_Object_Suffix;

   --  The same for the address of a name that ends with a NUL

   subtype C_File_Name is System.Address;

   function Open_Read (Name : C_File_Name; Fmode : Mode) return File_Descriptor;
   function Open_Read_Write (Name : C_File_Name; Fmode : Mode) return File_Descriptor;
   function Open_Append (Name : C_File_Name; Fmode : Mode) return File_Descriptor;
   function Create_File (Name : C_File_Name; Fmode : Mode) return File_Descriptor;
   function Create_New_File (Name : C_File_Name; Fmode : Mode) return File_Descriptor;
   procedure Delete_File (Name : C_File_Name; Success : out Boolean);
   procedure Rename_File (Old_Name : C_File_Name; New_Name : C_File_Name; Success : out Boolean);
   procedure Copy_File
     (Name     : C_File_Name;
      Pathname : C_File_Name;
      Success  : out Boolean;
      Mode     : Copy_Mode := Copy;
      Preserve : Attribute := Time_Stamps);
   procedure Copy_Time_Stamps (Source, Dest : C_File_Name; Success : out Boolean);
   function File_Time_Stamp (Name : C_File_Name) return OS_Time;
   function Is_Directory (Name : C_File_Name) return Boolean;
   function Is_Regular_File (Name : C_File_Name) return Boolean;
   function Is_Symbolic_Link (Name : C_File_Name) return Boolean;
   function Is_Executable_File (Name : C_File_Name) return Boolean;
   function Is_Owner_Readable_File (Name : C_File_Name) return Boolean;
   function Is_Owner_Writable_File (Name : C_File_Name) return Boolean;
   function Is_Readable_File (Name : C_File_Name) return Boolean;
   function Is_Writable_File (Name : C_File_Name) return Boolean;

   --  Unlike the other, this one does not make the result absolute.
   function Locate_Regular_File (File_Name : C_File_Name; Path : C_File_Name) return String_Access;

   --  Processes

   subtype Argument_List is String_List;
   subtype Argument_List_Access is String_List_Access;

   type Process_Id is private;

   Invalid_Pid : constant Process_Id;

   function Pid_To_Integer (Pid : Process_Id) return Integer;
   function Current_Process_Id return Process_Id;
   function Non_Blocking_Spawn (Program_Name : String; Args : Argument_List) return Process_Id;
   function Non_Blocking_Spawn
     (Program_Name           : String;
      Args                   : Argument_List;
      Output_File_Descriptor : File_Descriptor;
      Err_To_Out             : Boolean := True) return Process_Id;
   function Non_Blocking_Spawn
     (Program_Name : String;
      Args         : Argument_List;
      Output_File  : String;
      Err_To_Out   : Boolean := True) return Process_Id;
   function Non_Blocking_Spawn
     (Program_Name : String;
      Args         : Argument_List;
      Stdout_File  : String;
      Stderr_File  : String) return Process_Id;
   procedure Spawn
     (Program_Name           : String;
      Args                   : Argument_List;
      Output_File_Descriptor : File_Descriptor;
      Return_Code            : out Integer;
      Err_To_Out             : Boolean := True);

   --  Success says whether Output_File could be written.
   procedure Spawn
     (Program_Name : String;
      Args         : Argument_List;
      Output_File  : String;
      Success      : out Boolean;
      Return_Code  : out Integer;
      Err_To_Out   : Boolean := True);

   --  Arguments need no quoting on this system.
   procedure Normalize_Arguments (Args : in out Argument_List) is null;

   procedure Kill (Pid : Process_Id; Hard_Kill : Boolean := True);
   procedure Kill_Process_Tree (Pid : Process_Id; Hard_Kill : Boolean := True);
   procedure Non_Blocking_Wait_Process (Pid : out Process_Id; Success : out Boolean);
   procedure Wait_Process (Pid : out Process_Id; Success : out Boolean);

   --  The exit status; 1 if the program did not start, and -1 if it did not exit by itself.
   function Spawn (Program_Name : String; Args : Argument_List) return Integer;
   procedure Spawn (Program_Name : String; Args : Argument_List; Success : out Boolean);

   --  Splits at spaces that are neither between quotation marks nor after a backslash.
   function Argument_String_To_List (Arg_String : String) return Argument_List_Access;

   type OS_Exit_Subprogram is access procedure (Status : Integer);

   procedure OS_Exit_Default (Status : Integer) with No_Return;

   OS_Exit_Ptr : OS_Exit_Subprogram := OS_Exit_Default'Access;

   --  Calls OS_Exit_Ptr.
   procedure OS_Exit (Status : Integer) with No_Return;
   procedure OS_Abort with No_Return;

   --  The environment

   function Getenv (Name : String) return String_Access;
   procedure Setenv (Name : String; Value : String);
   function Errno return Integer with Import, Convention => C, External_Name => "__get_errno";
   procedure Set_Errno (Errno : Integer);
   function Errno_Message (Err : Integer := Errno; Default : String := "") return String;

private
   type OS_Time is new Long_Integer;
   Invalid_Time : constant OS_Time := -1;

   type Process_Id is new Integer;
   Invalid_Pid : constant Process_Id := -1;
end GNAT.OS_Lib;
