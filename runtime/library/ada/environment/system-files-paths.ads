--  The run-time system's operations on names in the file system (RM A.16).

package System.Files.Paths with Preelaborate is

   type Operation is
     (Current_Directory,  --  replies with it
      Set_Directory, Create_Directory, Create_Path, Delete_Directory, Delete_Tree, Delete_File,
      Rename, Copy,       --  to Other
      Full_Name,          --  replies with it
      Kind,               --  0 for a directory, 1 for an ordinary file, 2 for a special one
      Size,
      Modified,           --  in seconds since 1970
      List);              --  replies with the names that match Other, each followed by a NUL

   function Try (What : Operation; Name : String; Other : String := "") return Outcome;
   procedure Perform (What : Operation; Name : String; Other : String := "");
   function Ask (What : Operation; Name : String; Other : String := "") return String;

end System.Files.Paths;
