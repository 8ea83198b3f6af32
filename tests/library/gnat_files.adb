--  Mapped files, searches, locks, and what programs import from GNAT's runtime.
with Ada.Directories;
with Ada.Text_IO;     use Ada.Text_IO;
with GNAT.Bounded_Buffers, GNAT.Ctrl_C, GNAT.Directory_Operations.Iteration, GNAT.IO_Aux;
with GNAT.Lock_Files; use GNAT.Lock_Files;
with System.Mmap;     use System.Mmap;
with System.Soft_Links;
procedure GNAT_Files is
   procedure Show (Item : String; Index : Positive; Quit : in out Boolean) is
   begin
      Put (Index'Image & " " & Item);
   end Show;
   procedure Find is new GNAT.Directory_Operations.Iteration.Find (Show);
   procedure Expand is new GNAT.Directory_Operations.Iteration.Wildcard_Iterator (Show);

   Separator : constant Character
     with Import, Convention => C, External_Name => "__gnat_path_separator";
   procedure Set_Errno (Number : Integer)
     with Import, Convention => C, External_Name => "__set_errno";
   function Errno return Integer with Import, Convention => C, External_Name => "__get_errno";
   procedure Signal_Self (Number : Integer) with Import, Convention => C, External_Name => "raise";

   Is_Interrupted : Boolean := False with Atomic;
   procedure Note is
   begin
      Is_Interrupted := True;
   end Note;

   package Buffers is new GNAT.Bounded_Buffers (Character);
   Buffer : Buffers.Bounded_Buffer (2, Buffers.Default_Ceiling);
   Letter : Character;

   Text   : File_Type;
   File   : Mapped_File;
   Region : Mapped_Region;
begin
   Ada.Directories.Create_Path ("top/sub");
   Create (Text, Name => "top/sub/data.txt");
   Put_Line (Text, (1 .. 5000 => '.') & "mapped");
   Close (Text);
   File := Open_Write ("top/sub/data.txt");
   Read (File, Region, Offset => 5000, Length => 6);
   Data (Region) (1) := 'M';
   Put (Length (File)'Image & Offset (Region)'Image & Last (Region)'Image & " ");
   Free (Region);
   Close (File);
   Put_Line (Read_Whole_File ("top/sub/data.txt") (5001 .. 5006));

   Find ("top", ".*\.txt");
   Expand ("top/*/d?ta.*");
   New_Line;
   Lock_File ("top", "lock");
   begin
      Lock_File ("top/lock", Wait => 0.001, Retries => 2);
   exception
      when Lock_Error => Put ("locked " & GNAT.IO_Aux.File_Exists ("top/lock")'Image);
   end;
   Unlock_File ("top", "lock");
   Put_Line (" " & GNAT.IO_Aux.File_Exists ("top/lock")'Image);

   System.Soft_Links.Lock_Task.all;
   System.Soft_Links.Abort_Defer.all;
   Set_Errno (7);
   Put (Separator & Errno'Image & " ");
   System.Soft_Links.Abort_Undefer.all;
   System.Soft_Links.Unlock_Task.all;
   Buffer.Insert ('a');
   for Each in Character range 'b' .. 'd' loop
      Buffer.Insert (Each);
      Buffer.Remove (Letter);
      Put (Letter);
   end loop;
   GNAT.Ctrl_C.Install_Handler (Note'Unrestricted_Access);
   Signal_Self (2);
   while not Is_Interrupted loop
      delay 0.001;
   end loop;
   GNAT.Ctrl_C.Uninstall_Handler;
   Put_Line (Buffer.Extent'Image & " interrupted");
end GNAT_Files;
