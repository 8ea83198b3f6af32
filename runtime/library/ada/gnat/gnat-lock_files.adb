with GNAT.OS_Lib; use GNAT.OS_Lib;

package body GNAT.Lock_Files is

   procedure Lock_File
     (Lock_File_Name : Path_Name; Wait : Duration := 1.0; Retries : Natural := Natural'Last)
   is
      File : File_Descriptor := Create_New_File (Lock_File_Name, Binary);
   begin
      for Retry in 1 .. Retries loop
         exit when File /= Invalid_FD;
         delay Wait;
         File := Create_New_File (Lock_File_Name, Binary);
      end loop;
      if File = Invalid_FD then
         raise Lock_Error with Lock_File_Name & ": " & Errno_Message;
      end if;
      Close (File);
   end Lock_File;

   procedure Lock_File
     (Directory, Lock_File_Name : Path_Name;
      Wait                      : Duration := 1.0;
      Retries                   : Natural := Natural'Last) is
   begin
      Lock_File (Directory & '/' & Lock_File_Name, Wait, Retries);
   end Lock_File;

   procedure Unlock_File (Lock_File_Name : Path_Name) is
      Ignored : Boolean;
   begin
      Delete_File (Lock_File_Name, Ignored);
   end Unlock_File;

   procedure Unlock_File (Directory, Lock_File_Name : Path_Name) is
   begin
      Unlock_File (Directory & '/' & Lock_File_Name);
   end Unlock_File;

end GNAT.Lock_Files;
