private with Ada.Strings.Unbounded;

package GNAT.Directory_Operations is

   subtype Dir_Name_Str is String;
   subtype Path_Name is String;

   type Dir_Type is limited private;

   Null_Dir : constant Dir_Type;

   Directory_Error : exception;

   Dir_Separator : constant Character := '/';

   procedure Change_Dir (Dir_Name : Dir_Name_Str);
   procedure Make_Dir (Dir_Name : Dir_Name_Str);
   procedure Remove_Dir (Dir_Name : Dir_Name_Str; Recursive : Boolean := False);

   --  Ends with a separator.
   function Get_Current_Dir return Dir_Name_Str;
   procedure Get_Current_Dir (Dir : out Dir_Name_Str; Last : out Natural);

   function Dir_Name (Path : Path_Name) return Dir_Name_Str;
   function Base_Name (Path : Path_Name; Suffix : String := "") return String;
   function File_Name (Path : Path_Name) return String;

   --  With its dot.
   function File_Extension (Path : Path_Name) return String;

   type Path_Style is (UNIX, DOS, System_Default);

   --  Makes each run of separators, of either kind, into one of that style.
   function Format_Pathname
     (Path : Path_Name; Style : Path_Style := System_Default) return Path_Name;

   type Environment_Style is (UNIX, DOS, Both, System_Default);

   --  Replaces $NAME and ${NAME}, or %NAME%, by the values of those variables.
   function Expand_Path
     (Path : Path_Name; Mode : Environment_Style := System_Default) return Path_Name;

   procedure Open (Dir : out Dir_Type; Dir_Name : Dir_Name_Str);
   procedure Close (Dir : in out Dir_Type);
   function Is_Open (Dir : Dir_Type) return Boolean;

   --  Last is zero when there are no more names.
   procedure Read (Dir : Dir_Type; Str : out String; Last : out Natural);
   function Read_Is_Thread_Safe return Boolean;

private
   type Dir_Type is limited record
      Self  : not null access Dir_Type := Dir_Type'Unchecked_Access;
      Names : Ada.Strings.Unbounded.Unbounded_String;
      Next  : Natural := 0;
   end record;

   Null_Dir : constant Dir_Type := (others => <>);
end GNAT.Directory_Operations;
