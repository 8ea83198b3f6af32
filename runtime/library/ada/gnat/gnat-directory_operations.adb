with Ada.Environment_Variables;
with Ada.Strings.Fixed;
with System.Files.Paths;

package body GNAT.Directory_Operations is
   package Fixed renames Ada.Strings.Fixed;
   package Paths renames System.Files.Paths;
   use Ada.Strings.Unbounded;
   use type System.Files.Outcome;

   procedure Perform (What : Paths.Operation; Name : String) is
   begin
      if Paths.Try (What, Name) < 0 then
         raise Directory_Error with System.Files.Reply;
      end if;
   end Perform;

   procedure Store (Text : String; Target : out String; Last : out Natural) is
   begin
      Last := Target'First - 1 + Natural'Min (Text'Length, Target'Length);
      Target (Target'First .. Last) := Fixed.Head (Text, Last - Target'First + 1);
   end Store;

   procedure Change_Dir (Dir_Name : Dir_Name_Str) is
   begin
      Perform (Paths.Set_Directory, Dir_Name);
   end Change_Dir;

   procedure Make_Dir (Dir_Name : Dir_Name_Str) is
   begin
      Perform (Paths.Create_Directory, Dir_Name);
   end Make_Dir;

   procedure Remove_Dir (Dir_Name : Dir_Name_Str; Recursive : Boolean := False) is
   begin
      Perform ((if Recursive then Paths.Delete_Tree else Paths.Delete_Directory), Dir_Name);
   end Remove_Dir;

   function Get_Current_Dir return Dir_Name_Str is
     (Format_Pathname (Paths.Ask (Paths.Current_Directory, ".") & '/'));

   procedure Get_Current_Dir (Dir : out Dir_Name_Str; Last : out Natural) is
   begin
      Store (Get_Current_Dir, Dir, Last);
   end Get_Current_Dir;

   function Dir_Name (Path : Path_Name) return Dir_Name_Str is
      Slash : constant Natural := Fixed.Index (Path, "/", Ada.Strings.Backward);
   begin
      return (if Slash = 0 then "./" else Path (Path'First .. Slash));
   end Dir_Name;

   function Base_Name (Path : Path_Name; Suffix : String := "") return String is
      Slash : constant Natural := Fixed.Index (Path, "/", Ada.Strings.Backward);
      Name  : constant String := (if Slash = 0 then Path else Fixed.Tail (Path, Path'Last - Slash));
   begin
      if Slash = Path'Last and then Slash > Path'First then
         return Base_Name (Path (Path'First .. Slash - 1), Suffix);
      end if;
      if Name'Length > Suffix'Length and then Fixed.Tail (Name, Suffix'Length) = Suffix then
         return Fixed.Head (Name, Name'Length - Suffix'Length);
      end if;
      return Name;
   end Base_Name;

   function File_Name (Path : Path_Name) return String is (Base_Name (Path));

   function File_Extension (Path : Path_Name) return String is
      Name : constant String := Base_Name (Path);
      Dot  : constant Natural := Fixed.Index (Name, ".", Ada.Strings.Backward);
   begin
      return (if Dot in 0 | Name'Last then "" else Name (Dot .. Name'Last));
   end File_Extension;

   function Format_Pathname
     (Path : Path_Name; Style : Path_Style := System_Default) return Path_Name
   is
      Result : Unbounded_String;
   begin
      for Index in Path'Range loop
         if Path (Index) not in '/' | '\' then
            Append (Result, Path (Index));
         else
            if Index = Path'First or else Path (Index - 1) not in '/' | '\' then
               Append (Result, Character'(if Style = DOS then '\' else '/'));
            end if;
         end if;
      end loop;
      return To_String (Result);
   end Format_Pathname;

   function Expand_Path
     (Path : Path_Name; Mode : Environment_Style := System_Default) return Path_Name is
      First : constant Integer := Path'First;
      Stop  : Integer := First + 1;

      function Rest (From : Integer) return String is
        (Expand_Path (Path (From .. Path'Last), Mode));

      function Variable (Low, High, After : Integer) return String is
        (Ada.Environment_Variables.Value (Path (Low .. High), Path (First .. After - 1))
         & Rest (After));

   begin
      if Path'Length < 2 then
         return Path;
      elsif (Path (First) /= '$' or Mode = DOS) and (Path (First) /= '%' or Mode not in DOS | Both)
      then
         return Path (First) & Rest (Stop);
      elsif Path (Stop) = Path (First) then
         return Path (First) & Rest (Stop + 1);
      elsif Path (First) = '%' or Path (Stop) = '{' then
         Stop := Fixed.Index (Path (Stop .. Path'Last), (if Path (First) = '%' then "%" else "}"));
         return (if Stop = 0 then Path
                 else Variable (First + (if Path (First) = '%' then 1 else 2), Stop - 1, Stop + 1));
      end if;
      while Stop <= Path'Last and then Path (Stop) in 'A' .. 'Z' | 'a' .. 'z' | '0' .. '9' | '_'
      loop
         Stop := Stop + 1;
      end loop;
      return Variable (First + 1, Stop - 1, Stop);
   end Expand_Path;

   procedure Check_Open (Dir : Dir_Type) is
   begin
      if not Is_Open (Dir) then
         raise Directory_Error with "the directory is not open";
      end if;
   end Check_Open;

   procedure Open (Dir : out Dir_Type; Dir_Name : Dir_Name_Str) is
   begin
      Perform (Paths.List, Dir_Name);
      Set_Unbounded_String (Dir.Names, System.Files.Reply);
      Dir.Next := 1;
   end Open;

   procedure Close (Dir : in out Dir_Type) is
   begin
      Check_Open (Dir);
      Dir.Names := Null_Unbounded_String;
      Dir.Next := 0;
   end Close;

   function Is_Open (Dir : Dir_Type) return Boolean is (Dir.Next /= 0);

   procedure Read (Dir : Dir_Type; Str : out String; Last : out Natural) is
      Stop : Positive;
   begin
      Check_Open (Dir);
      Last := 0;
      if Dir.Next <= Length (Dir.Names) then
         Stop := Index (Dir.Names, (1 => ASCII.NUL), From => Dir.Next);
         Store (Slice (Dir.Names, Dir.Next, Stop - 1), Str, Last);
         Dir.Self.Next := Stop + 1;
      end if;
   end Read;

   function Read_Is_Thread_Safe return Boolean is (True);

end GNAT.Directory_Operations;
