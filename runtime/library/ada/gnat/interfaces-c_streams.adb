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

end Interfaces.C_Streams;
