with GNAT.OS_Lib;
with System.C_Library;        use System.C_Library;
with System.C_Strings;
with System.Storage_Elements; use System.Storage_Elements;

package body Interfaces.C_Streams is

   function Variable (Library : System.Address; Name : String) return access FILEs
     with Import, Convention => C, External_Name => "dlsym";

   function Named (Name : String) return FILEs is
     (Variable (System.Null_Address, Name & ASCII.NUL).all);

   function stdin return FILEs is (Named ("stdin"));
   function stdout return FILEs is (Named ("stdout"));
   function stderr return FILEs is (Named ("stderr"));

   function fread (buffer : voids; index, size, count : size_t; stream : FILEs) return size_t is
     (fread (buffer + Storage_Offset (index * size), size, count, stream));

   function file_exists (name : chars) return int is (Boolean'Pos (Permits (name, 0) = 0));

   function is_regular_file (handle : int) return int is
      Facts : File_Status;
   begin
      return Boolean'Pos
        (Status (handle, Facts) = 0 and then (Facts.Mode and Kind_Bits) = Regular_File);
   end is_regular_file;

   procedure full_name (nam : chars; buffer : chars) is
      Name   : constant String :=
        GNAT.OS_Lib.Normalize_Pathname (System.C_Strings.Value (nam), Resolve_Links => False);
      Target : String (1 .. max_path_len) with Import, Address => buffer;
   begin
      Target (1 .. Name'Length + 1) := System.C_Strings.Terminated (Name);
   end full_name;

end Interfaces.C_Streams;
