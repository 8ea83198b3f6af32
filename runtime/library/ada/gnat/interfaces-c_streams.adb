package body Interfaces.C_Streams is

   function Variable (Library : System.Address; Name : String) return access FILEs
     with Import, Convention => C, External_Name => "dlsym";

   function Named (Name : String) return FILEs is
     (Variable (System.Null_Address, Name & ASCII.NUL).all);

   function stdin return FILEs is (Named ("stdin"));
   function stdout return FILEs is (Named ("stdout"));
   function stderr return FILEs is (Named ("stderr"));

end Interfaces.C_Streams;
