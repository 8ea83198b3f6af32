--  Files by Ada and C names, processes, and the hook on OS_Exit.
-- STATUS: 7
with Ada.Text_IO; use Ada.Text_IO;
with System.OS_Lib;
with System.Strings;
with GNAT.OS_Lib; use GNAT.OS_Lib;
procedure GNAT_OS_Lib is
   First  : aliased constant String := "first" & ASCII.NUL;
   Second : aliased constant String := "second" & ASCII.NUL;
   Third  : aliased constant String := "third" & ASCII.NUL;
   Here   : aliased constant String := "nowhere:." & ASCII.NUL;
   Name   : constant C_File_Name := First'Address;
   Shell  : constant String := "/bin/sh";
   FD     : File_Descriptor;
   Done   : Boolean;
   Found  : System.Strings.String_Access;
   Child, Ended : Process_Id;

   function Script (Text : String) return Argument_List is (new String'("-c"), new String'(Text));

   procedure Add (FD : File_Descriptor; Text : String) is
   begin
      Put (Write (FD => FD, A => Text'Address, N => Text'Length)'Image);
      Close (FD);
   end Add;

   function Contents (FD : File_Descriptor) return String is
      Text : String (1 .. 40);
      Last : constant Integer := Read (FD => FD, A => Text'Address, N => Text'Length);
   begin
      Close (FD);
      return " " & Text (1 .. Last);
   end Contents;

   procedure Leave (Status : Integer) is
   begin
      Put_Line ("leaving" & Status'Image);
      OS_Exit_Default (Status + 1);
   end Leave;
begin
   Add (Create_File (Name => Name, Fmode => Binary), "ab");
   Add (Open_Append (Name => Name, Fmode => Binary), "cde");
   Add (Open_Read_Write (Name => Name, Fmode => Binary), "X");
   Put_Line (Contents (Open_Read (Name => Name, Fmode => Text))
             & Create_New_File (Name => Name, Fmode => Binary)'Image);
   Put_Line (Is_Regular_File (Name => Name)'Image & Is_Directory (Name => Name)'Image
             & Is_Symbolic_Link (Name => Name)'Image & Is_Executable_File (Name => Name)'Image
             & Is_Owner_Readable_File (Name => Name)'Image
             & Is_Owner_Writable_File (Name => Name)'Image);

   Set_File_Last_Modify_Time_Stamp ("first", GM_Time_Of (2001, 2, 3, 4, 5, 6));
   Copy_File (Name => Name, Pathname => Second'Address, Success => Done, Mode => Copy,
              Preserve => None);
   Copy_Time_Stamps (Source => Name, Dest => Second'Address, Success => Done);
   Rename_File (Old_Name => Second'Address, New_Name => Third'Address, Success => Done);
   Put_Line (Done'Image & To_C (File_Time_Stamp (Name => Third'Address))'Image
             & Boolean'Image (File_Time_Stamp (Second'Address) = Invalid_Time));
   Found := Locate_Regular_File (File_Name => Third'Address, Path => Here'Address);
   Put_Line (Found.all);
   Delete_File (Name => Third'Address, Success => Done);
   Put_Line (Done'Image & System.OS_Lib.Is_Regular_File ("third")'Image);

   Set_Non_Readable ("first");
   Set_Non_Writable ("first");
   Put_Line (Is_Owner_Readable_File ("first")'Image & Is_Owner_Writable_File ("first")'Image);
   Put_Line (Normalize_Pathname ("a/../B//c/.", "/no/such", Case_Sensitive => False));
   Spawn (Shell, Script ("ln -s /no/where lost; ln -s cycle cycle"), Done);
   Put_Line (Normalize_Pathname ("lost/../x") & "<" & Normalize_Pathname ("cycle/x") & ">");
   Put_Line (Errno_Message (Err => 2));
   Put_Line (Current_Time_String'Length'Image & Current_Time_String (5));

   Child := Non_Blocking_Spawn (Program_Name => Shell, Args => Script ("printf 1; printf 2 >&2"),
                                Stdout_File => "out", Stderr_File => "err");
   Wait_Process (Ended, Done);
   Put_Line (Boolean'Image (Ended = Child and Done) & Contents (Open_Read ("out", Text))
             & Contents (Open_Read ("err", Text)));
   Put_Line (Spawn (Shell, Script ("exit 3"))'Image & Spawn ("missing", Script (""))'Image);

   --  The pipe ends only when the shell's own child is dead too.
   Spawn (Shell, Script ("mkfifo pipe"), Done);
   Child := Non_Blocking_Spawn (Shell, Script ("(printf up; exec sleep 900) > pipe & wait"));
   FD := Open_Read ("pipe", Binary);
   declare
      Word : String (1 .. 2);
   begin
      Put (Read (FD, Word'Address, 2)'Image);
   end;
   Kill_Process_Tree (Pid => Child, Hard_Kill => True);
   Wait_Process (Ended, Done);
   Put_Line (Contents (FD) & Done'Image);

   OS_Exit_Ptr := Leave'Unrestricted_Access;
   OS_Exit (6);
end GNAT_OS_Lib;
