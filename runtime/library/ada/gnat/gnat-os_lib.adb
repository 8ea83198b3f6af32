with Ada.Environment_Variables;
with System.C_Library; use System.C_Library;
with System.C_Strings;
with System.Files.Paths;
with System.Processes;

package body GNAT.OS_Lib is
   package Libc renames System.C_Library;
   package Processes renames System.Processes;

   function From_C (Name : C_File_Name) return String renames System.C_Strings.Value;
   function C (Text : String) return String renames System.C_Strings.Terminated;

   --  Time stamps

   function Fields (Date : OS_Time) return Time_Fields is
      Moment : Long_Integer := Long_Integer (Date);
   begin
      return Result : Time_Fields do
         Split_Universal (Moment, Result);
      end return;
   end Fields;

   function Current_Time return OS_Time is (OS_Time (Libc.Time));

   function Current_Time_String return String is
      function Two (Number : Natural) return String is (Natural'Image (100 + Number) (3 .. 4));

      Moment : Long_Integer := Libc.Time;
      Now    : Time_Fields;
   begin
      Split_Local (Moment, Now);
      return Result : constant String (1 .. 19) :=
        Two (19 + Now.Year / 100) & Two (Now.Year mod 100) & '-' & Two (Now.Month + 1) & '-'
        & Two (Now.Day) & ' ' & Two (Now.Hour) & ':' & Two (Now.Minute) & ':' & Two (Now.Second);
   end Current_Time_String;

   function GM_Year (Date : OS_Time) return Year_Type is (Fields (Date).Year + 1900);
   function GM_Month (Date : OS_Time) return Month_Type is (Fields (Date).Month + 1);
   function GM_Day (Date : OS_Time) return Day_Type is (Fields (Date).Day);
   function GM_Hour (Date : OS_Time) return Hour_Type is (Fields (Date).Hour);
   function GM_Minute (Date : OS_Time) return Minute_Type is (Fields (Date).Minute);
   function GM_Second (Date : OS_Time) return Second_Type is (Fields (Date).Second);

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
      Parts : Time_Fields := (Second, Minute, Hour, Day, Month - 1, Year - 1900, others => <>);
   begin
      return OS_Time (Time_Of (Parts));
   end GM_Time_Of;

   function To_C (Time : OS_Time) return time_t is (time_t (Time));
   function To_Ada (Time : time_t) return OS_Time is (OS_Time (Time));

   function "<" (X, Y : OS_Time) return Boolean is (Long_Integer (X) < Long_Integer (Y));
   function ">" (X, Y : OS_Time) return Boolean is (Y < X);
   function "<=" (X, Y : OS_Time) return Boolean is (not (Y < X));
   function ">=" (X, Y : OS_Time) return Boolean is (not (X < Y));

   --  File descriptors

   --  The file may be open in an Ada package too.
   function Open (Name : String; Flags : Integer) return File_Descriptor is
      Path : constant String := C (Name);
   begin
      Flush_Output;
      return File_Descriptor (Libc.Open (Path'Address, Flags));
   end Open;

   function Open_Read (Name : String; Fmode : Mode) return File_Descriptor is
     (Open (Name, Read_Only));

   function Open_Read_Write (Name : String; Fmode : Mode) return File_Descriptor is
     (Open (Name, Read_Write + Create));

   function Open_Append (Name : String; Fmode : Mode) return File_Descriptor is
     (Open (Name, Write_Only + Create + Libc.Append));

   function Create_File (Name : String; Fmode : Mode) return File_Descriptor is
     (Open (Name, Write_Only + Create + Truncate));

   function Create_Output_Text_File (Name : String) return File_Descriptor is
     (Open (Name, Write_Only + Create + Truncate + Libc.Append));

   function Create_New_File (Name : String; Fmode : Mode) return File_Descriptor is
     (Open (Name, Write_Only + Create + Exclusive));

   procedure Create_Temp_File (FD : out File_Descriptor; Name : out Temp_File_Name) is
   begin
      Name := C ("ADAC-XXXXXX");
      FD := File_Descriptor (Open_Temporary (Name'Address));
   end Create_Temp_File;

   procedure Create_Temp_File (FD : out File_Descriptor; Name : out String_Access) is
      Made : Temp_File_Name;
   begin
      Create_Temp_File (FD, Made);
      Name := (if FD = Invalid_FD then null else new String'(Made (1 .. Made'Last - 1)));
   end Create_Temp_File;

   procedure Close (FD : File_Descriptor; Status : out Boolean) is
   begin
      Status := Libc.Close (Descriptor (FD)) = 0;
   end Close;

   procedure Close (FD : File_Descriptor) is
      Ignored : Boolean;
   begin
      Close (FD, Ignored);
   end Close;

   function Read (FD : File_Descriptor; A : System.Address; N : Integer) return Integer is
   begin
      Flush_Standard_Output;
      return Integer (Libc.Read (Descriptor (FD), A, Long_Integer (N)));
   end Read;

   function Write (FD : File_Descriptor; A : System.Address; N : Integer) return Integer is
   begin
      Flush_Standard_Output;
      return Integer (Libc.Write (Descriptor (FD), A, Long_Integer (N)));
   end Write;

   procedure Lseek (FD : File_Descriptor; offset : Long_Integer; origin : Integer) is
      Ignored : Long_Integer;
   begin
      Ignored := Seek (Descriptor (FD), offset, origin);
   end Lseek;

   procedure Set_Close_On_Exec
     (FD : File_Descriptor; Close_On_Exec : Boolean; Status : out Boolean) is
   begin
      Status := Control (Descriptor (FD), Set_Descriptor_Flags, Boolean'Pos (Close_On_Exec)) = 0;
   end Set_Close_On_Exec;

   function File_Length64 (FD : File_Descriptor) return Large_File_Size is
     (Large_File_Size (File_Length (FD)));

   function File_Length (FD : File_Descriptor) return Long_Integer is
      Facts : File_Status;
   begin
      return (if Status (Descriptor (FD), Facts) = 0
                and then (Facts.Mode and Kind_Bits) = Regular_File
              then Facts.Size else 0);
   end File_Length;

   function File_Time_Stamp (FD : File_Descriptor) return OS_Time is
      Facts : File_Status;
   begin
      return (if Status (Descriptor (FD), Facts) = 0 then OS_Time (Facts.Modified (1))
              else Invalid_Time);
   end File_Time_Stamp;

   --  Named files

   procedure Delete_File (Name : String; Success : out Boolean) is
      Path : constant String := C (Name);
   begin
      Success := Unlink (Path'Address) = 0;
   end Delete_File;

   procedure Rename_File (Old_Name : String; New_Name : String; Success : out Boolean) is
      From : constant String := C (Old_Name);
      To   : constant String := C (New_Name);
   begin
      Success := Rename (From'Address, To'Address) = 0;
   end Rename_File;

   function File_Time_Stamp (Name : String) return OS_Time is
      Path  : constant String := C (Name);
      Facts : File_Status;
   begin
      return (if Status (Path'Address, Facts) = 0 then OS_Time (Facts.Modified (1))
              else Invalid_Time);
   end File_Time_Stamp;

   --  Its kind and permissions, or zero if there is no such file.
   function Mode_Of (Name : String) return Permissions is
      Path  : constant String := C (Name);
      Facts : File_Status;
   begin
      return (if Status (Path'Address, Facts) = 0 then Facts.Mode else 0);
   end Mode_Of;

   function Set_Mode (Name : String; To : Permissions) return Boolean is
      Path : constant String := C (Name);
   begin
      return Change_Mode (Path'Address, To and not Kind_Bits) = 0;
   end Set_Mode;

   procedure Change (Name : String; Add, Remove : Permissions := 0) is
      Ignored : Boolean;
   begin
      Ignored := Set_Mode (Name, (Mode_Of (Name) or Add) and not Remove);
   end Change;

   procedure Set_File_Last_Modify_Time_Stamp (Name : String; Time : OS_Time) is
      Path    : constant String := C (Name);
      Ignored : Integer;
   begin
      Flush_Output;
      Ignored := Set_Times (Path'Address, (1 .. 2 => Long_Integer (Time)));
   end Set_File_Last_Modify_Time_Stamp;

   procedure Copy_File_Attributes
     (From, To         : String;
      Success          : out Boolean;
      Copy_Timestamp   : Boolean := True;
      Copy_Permissions : Boolean := True) is
   begin
      Success := Is_Regular_File (From) and then Is_Regular_File (To)
        and then (not Copy_Permissions or else Set_Mode (To, Mode_Of (From)));
      if Success and Copy_Timestamp then
         Set_File_Last_Modify_Time_Stamp (To, File_Time_Stamp (From));
      end if;
   end Copy_File_Attributes;

   procedure Copy_Time_Stamps (Source, Dest : String; Success : out Boolean) is
   begin
      Copy_File_Attributes (Source, Dest, Success, Copy_Permissions => False);
   end Copy_Time_Stamps;

   --  Name'First - 1 if it has none.
   function Last_Slash (Name : String) return Integer is
   begin
      for Place in reverse Name'Range loop
         if Name (Place) = '/' then
            return Place;
         end if;
      end loop;
      return Name'First - 1;
   end Last_Slash;

   --  Text'Last + 1 if it has none.
   function First_Place (Item : Character; Text : String) return Integer is
   begin
      for Place in Text'Range loop
         if Text (Place) = Item then
            return Place;
         end if;
      end loop;
      return Text'Last + 1;
   end First_Place;

   procedure Copy_File
     (Name     : String;
      Pathname : String;
      Success  : out Boolean;
      Mode     : Copy_Mode := Copy;
      Preserve : Attribute := Time_Stamps) is
      Target   : constant String :=
        (if Is_Directory (Pathname) then Pathname & '/' & Name (Last_Slash (Name) + 1 .. Name'Last)
         else Pathname);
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
     ((Mode_Of (Name) and 8#400#) /= 0);

   function Is_Owner_Writable_File (Name : String) return Boolean is
     ((Mode_Of (Name) and 8#200#) /= 0);

   function Is_Absolute_Path (Name : String) return Boolean is
     (Name /= "" and then Name (Name'First) = '/');

   function Is_Directory (Name : String) return Boolean is
     ((Mode_Of (Name) and Kind_Bits) = Libc.Directory);

   function Is_Regular_File (Name : String) return Boolean is
     ((Mode_Of (Name) and Kind_Bits) = Regular_File);

   function Allows (Name : String; What : Integer) return Boolean is
      Path : constant String := C (Name);
   begin
      return Permits (Path'Address, What) = 0;
   end Allows;

   function Is_Read_Accessible_File (Name : String) return Boolean is (Allows (Name, May_Read));
   function Is_Write_Accessible_File (Name : String) return Boolean is (Allows (Name, May_Write));

   function Is_Executable_File (Name : String) return Boolean is
     (Is_Regular_File (Name) and then Allows (Name, May_Execute));

   --  "" unless it is a symbolic link.
   function Link_Target (Name : String) return String is
      Path   : constant String := C (Name);
      Target : String (1 .. 4096);
      Length : constant Long_Integer := Read_Link (Path'Address, Target'Address, Target'Length);
   begin
      return Target (1 .. Integer (Length));
   end Link_Target;

   function Is_Symbolic_Link (Name : String) return Boolean is (Link_Target (Name) /= "");

   function Normalize_Pathname
     (Name           : String;
      Directory      : String := "";
      Resolve_Links  : Boolean := True;
      Case_Sensitive : Boolean := True) return String
   is
      Most_Links : constant := 40;

      --  Done is normal already, and is "" for the root.
      function Follow (Done, Rest : String; Links : Natural) return String is
         Slash : constant Integer := First_Place ('/', Rest);
         Part  : String renames Rest (Rest'First .. Slash - 1);
         After : String renames Rest (Slash + 1 .. Rest'Last);
      begin
         if Rest = "" then
            return (if Done = "" then "/" else Done);
         elsif Part in "" | "." then
            return Follow (Done, After, Links);
         elsif Part = ".." then
            return Follow (Done (Done'First .. Last_Slash (Done) - 1), After, Links);
         end if;
         declare
            Next   : constant String := "" & Done & '/' & Part;
            Target : constant String := (if Resolve_Links then Link_Target (Next) else "");
         begin
            return (if Target = "" then Follow (Next, After, Links)
                    elsif Links = Most_Links then ""
                    else Follow ((if Is_Absolute_Path (Target) then "" else Done),
                                 Target & '/' & After, Links + 1));
         end;
      end Follow;

      use System.Files;
   begin
      if Name = "" or Is_Absolute_Path (Name) then
         return (if Name = "" then "" else Follow ("", Name, Links => 0));
      end if;
      return Follow
        ("", (if Is_Absolute_Path (Directory) then "" else Paths.Ask (Paths.Current_Directory, "."))
             & '/' & Directory & '/' & Name, Links => 0);
   end Normalize_Pathname;

   --  "" if it is not found. A name with a folder is first tried as it is.
   function Locate (Name, Path : String; Executable : Boolean) return String is
      function Suits (File : String) return Boolean is
        (if Executable then Is_Executable_File (File) else Is_Regular_File (File));

      function Search (Path : String) return String is
         Colon  : constant Integer := First_Place (':', Path);
         Folder : String renames Path (Path'First .. Colon - 1);
         File   : constant String :=
           (if Folder = "" then "./" elsif Path (Colon - 1) = '/' then Folder else Folder & '/')
           & Name;
      begin
         return (if Suits (File) then File
                 elsif Colon > Path'Last then ""
                 else Search (Path (Colon + 1 .. Path'Last)));
      end Search;
   begin
      return (if Last_Slash (Name) >= Name'First and then Suits (Name) then Name
              elsif Is_Absolute_Path (Name) then ""
              else Search (Path));
   end Locate;

   function Unless_Empty (Name : String) return String_Access is
     (if Name = "" then null else new String'(Name));

   function Absolute (Name : String) return String_Access is
     (Unless_Empty (if Is_Absolute_Path (Name) then Name
                    else Normalize_Pathname (Name, Resolve_Links => False)));

   function Locate_Regular_File (File_Name : String; Path : String) return String_Access is
     (Absolute (Locate (File_Name, Path, Executable => False)));

   function Locate_Exec_On_Path
     (Exec_Name : String; Current_Dir_On_Windows : Boolean := False) return String_Access
   is (Absolute (Locate (Exec_Name, Ada.Environment_Variables.Value ("PATH", ""), True)));

   function Get_Executable_Suffix return String_Access is (new String'(""));
   function Get_Object_Suffix return String_Access is (new String'(".o"));

   --  Names from C

   function Open_Read (Name : C_File_Name; Fmode : Mode) return File_Descriptor is
     (Open_Read (From_C (Name), Fmode));
   function Open_Read_Write (Name : C_File_Name; Fmode : Mode) return File_Descriptor is
     (Open_Read_Write (From_C (Name), Fmode));
   function Open_Append (Name : C_File_Name; Fmode : Mode) return File_Descriptor is
     (Open_Append (From_C (Name), Fmode));
   function Create_File (Name : C_File_Name; Fmode : Mode) return File_Descriptor is
     (Create_File (From_C (Name), Fmode));
   function Create_New_File (Name : C_File_Name; Fmode : Mode) return File_Descriptor is
     (Create_New_File (From_C (Name), Fmode));

   procedure Delete_File (Name : C_File_Name; Success : out Boolean) is
   begin
      Delete_File (From_C (Name), Success);
   end Delete_File;

   procedure Rename_File (Old_Name : C_File_Name; New_Name : C_File_Name; Success : out Boolean) is
   begin
      Rename_File (From_C (Old_Name), From_C (New_Name), Success);
   end Rename_File;

   procedure Copy_File
     (Name     : C_File_Name;
      Pathname : C_File_Name;
      Success  : out Boolean;
      Mode     : Copy_Mode := Copy;
      Preserve : Attribute := Time_Stamps) is
   begin
      Copy_File (From_C (Name), From_C (Pathname), Success, Mode, Preserve);
   end Copy_File;

   procedure Copy_Time_Stamps (Source, Dest : C_File_Name; Success : out Boolean) is
   begin
      Copy_Time_Stamps (From_C (Source), From_C (Dest), Success);
   end Copy_Time_Stamps;

   function File_Time_Stamp (Name : C_File_Name) return OS_Time is
     (File_Time_Stamp (From_C (Name)));
   function Is_Directory (Name : C_File_Name) return Boolean is
     (Is_Directory (From_C (Name)));
   function Is_Regular_File (Name : C_File_Name) return Boolean is
     (Is_Regular_File (From_C (Name)));
   function Is_Symbolic_Link (Name : C_File_Name) return Boolean is
     (Is_Symbolic_Link (From_C (Name)));
   function Is_Executable_File (Name : C_File_Name) return Boolean is
     (Is_Executable_File (From_C (Name)));
   function Is_Owner_Readable_File (Name : C_File_Name) return Boolean is
     (Is_Owner_Readable_File (From_C (Name)));
   function Is_Owner_Writable_File (Name : C_File_Name) return Boolean is
     (Is_Owner_Writable_File (From_C (Name)));
   function Is_Readable_File (Name : C_File_Name) return Boolean is
     (Is_Readable_File (From_C (Name)));
   function Is_Writable_File (Name : C_File_Name) return Boolean is
     (Is_Writable_File (From_C (Name)));

   function Locate_Regular_File (File_Name : C_File_Name; Path : C_File_Name) return String_Access
   is (Unless_Empty (Locate (From_C (File_Name), From_C (Path), Executable => False)));

   --  Processes

   function Pid_To_Integer (Pid : Process_Id) return Integer is (Integer (Pid));
   function Current_Process_Id return Process_Id is (Process_Id (Processes.Current));

   function Start
     (Program_Name : String; Args : Argument_List; Output, Errors : File_Descriptor)
      return Process_Id
   is (Process_Id (Processes.Start
         (Program_Name, Args, Output => Descriptor (Output), Errors => Descriptor (Errors))));

   function Exit_Status (Child : Process_Id) return Integer is
     (if Child = Invalid_Pid then 1 else Processes.Wait (Integer (Child)).Status);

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

   function Non_Blocking_Spawn
     (Program_Name : String;
      Args         : Argument_List;
      Stdout_File  : String;
      Stderr_File  : String) return Process_Id
   is
      Output : constant File_Descriptor := Create_Output_Text_File (Stdout_File);
      Errors : constant File_Descriptor := Create_Output_Text_File (Stderr_File);
      Child  : constant Process_Id :=
        (if Invalid_FD in Output | Errors then Invalid_Pid
         else Start (Program_Name, Args, Output, Errors));
   begin
      Close (Output);
      Close (Errors);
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
      FD : constant File_Descriptor := Create_Output_Text_File (Output_File);
   begin
      Success := False;
      Return_Code := 0;
      if FD /= Invalid_FD then
         Spawn (Program_Name, Args, FD, Return_Code, Err_To_Out);
         Close (FD, Success);
      end if;
   end Spawn;

   function Signal (Hard_Kill : Boolean) return Integer is
     (if Hard_Kill then Processes.Kill_Signal else Processes.Interrupt_Signal);

   procedure Kill (Pid : Process_Id; Hard_Kill : Boolean := True) is
   begin
      Processes.Send (Integer (Pid), Signal (Hard_Kill));
   end Kill;

   procedure Kill_Process_Tree (Pid : Process_Id; Hard_Kill : Boolean := True) is
   begin
      Processes.Send_To_Tree (Integer (Pid), Signal (Hard_Kill));
   end Kill_Process_Tree;

   procedure Collect (Pid : out Process_Id; Success : out Boolean; Blocks : Boolean) is
      Ended : constant Processes.Ending := Processes.Wait (Processes.Any_Child, Blocks);
   begin
      Pid := Process_Id (Ended.Child);
      Success := Ended.Status = 0;
   end Collect;

   procedure Non_Blocking_Wait_Process (Pid : out Process_Id; Success : out Boolean) is
   begin
      Collect (Pid, Success, Blocks => False);
   end Non_Blocking_Wait_Process;

   procedure Wait_Process (Pid : out Process_Id; Success : out Boolean) is
   begin
      Collect (Pid, Success, Blocks => True);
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

   procedure OS_Exit_Default (Status : Integer) is
      procedure Leave (Status : Integer)
        with No_Return, Import, Convention => C, External_Name => "exit";
   begin
      Leave (Status);
   end OS_Exit_Default;

   procedure OS_Exit (Status : Integer) is
   begin
      OS_Exit_Ptr (Status);
      raise Program_Error with "OS_Exit_Ptr returned";
   end OS_Exit;

   procedure OS_Abort is
      procedure Stop with No_Return, Import, Convention => C, External_Name => "abort";
   begin
      Flush_Output;
      Stop;
   end OS_Abort;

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
     (From_C (Error_Text (Err)));

end GNAT.OS_Lib;
