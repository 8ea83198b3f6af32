--  A lock among processes, held by whichever could create its file.

package GNAT.Lock_Files with Preelaborate is

   Lock_Error : exception;

   subtype Path_Name is String;

   --  Tries again that many times, with that wait between.
   procedure Lock_File
     (Lock_File_Name : Path_Name; Wait : Duration := 1.0; Retries : Natural := Natural'Last);
   procedure Lock_File
     (Directory, Lock_File_Name : Path_Name;
      Wait                      : Duration := 1.0;
      Retries                   : Natural := Natural'Last);
   procedure Unlock_File (Lock_File_Name : Path_Name);
   procedure Unlock_File (Directory, Lock_File_Name : Path_Name);

end GNAT.Lock_Files;
