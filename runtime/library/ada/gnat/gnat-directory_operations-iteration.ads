--  Visits files by their names. Index counts them from one, and Quit ends the search.

package GNAT.Directory_Operations.Iteration is

   --  Each file or directory below the root whose simple name matches a pattern of GNAT.Regexp.
   generic
      with procedure Action (Item : String; Index : Positive; Quit : in out Boolean);
   procedure Find (Root_Directory : Dir_Name_Str; File_Pattern : String);

   --  Each part of the path may have a shell's wildcards.
   generic
      with procedure Action (Item : String; Index : Positive; Quit : in out Boolean);
   procedure Wildcard_Iterator (Path : Path_Name);

end GNAT.Directory_Operations.Iteration;
