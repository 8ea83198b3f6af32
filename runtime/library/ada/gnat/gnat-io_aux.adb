with GNAT.OS_Lib; use GNAT.OS_Lib;

package body GNAT.IO_Aux is

   function File_Exists (Name : String) return Boolean is (File_Time_Stamp (Name) /= Invalid_Time);

end GNAT.IO_Aux;
