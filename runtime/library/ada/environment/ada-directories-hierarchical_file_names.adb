with Ada.Strings.Fixed;

package body Ada.Directories.Hierarchical_File_Names is

   function Is_Name (Name : String) return Boolean is
     (Name /= "" and then (for all Each of Name => Each /= ASCII.NUL));

   function First_Slash (Name : String) return Natural is
   begin
      if not Is_Name (Name) then
         raise Name_Error with '"' & Name & """ is not a file name";
      end if;
      return Strings.Fixed.Index (Name, "/");
   end First_Slash;

   function Is_Simple_Name (Name : String) return Boolean is
     (Is_Name (Name) and then (First_Slash (Name) = 0 or else Is_Root_Directory_Name (Name)));

   function Is_Root_Directory_Name (Name : String) return Boolean is (Name = "/");
   function Is_Parent_Directory_Name (Name : String) return Boolean is (Name = "..");
   function Is_Current_Directory_Name (Name : String) return Boolean is (Name = ".");

   function Is_Full_Name (Name : String) return Boolean is
     (Is_Name (Name) and then Name (Name'First) = '/');

   function Is_Relative_Name (Name : String) return Boolean is
     (Is_Name (Name) and then not Is_Full_Name (Name));

   function Initial_Directory (Name : String) return String is
      Slash : constant Natural := First_Slash (Name);
   begin
      return Strings.Fixed.Head (Name, (if Slash = 0 then Name'Length
        else Natural'Max (Slash - Name'First, 1)));
   end Initial_Directory;

   function Relative_Name (Name : String) return String is
      Slash : constant Natural := First_Slash (Name);
   begin
      if Slash in 0 | Name'Last then
         raise Name_Error with Name & " has only one part";
      end if;
      return Strings.Fixed.Tail (Name, Name'Last - Slash);
   end Relative_Name;

   function Compose
     (Directory : String := ""; Relative_Name : String; Extension : String := "") return String
   is
      Path : constant String :=
        (if Directory = "" or else Directory (Directory'Last) = '/' then Directory
        else Directory & '/') & Relative_Name & (if Extension = "" then "" else '.' & Extension);
   begin
      if not Is_Name (Path) or else not Is_Relative_Name (Relative_Name) then
         raise Name_Error with '"' & Relative_Name & """ is not a relative name";
      end if;
      return Strings.Fixed.Head (Path, Path'Length);
   end Compose;

end Ada.Directories.Hierarchical_File_Names;
