package body GNAT.Traceback is

   function Backtrace (Into : System.Address; Size : Integer) return Integer
     with Import, Convention => C, External_Name => "backtrace";

   procedure Call_Chain (Traceback : out Tracebacks_Array; Len : out Natural) is
   begin
      Len := Backtrace (Traceback'Address, Traceback'Length);
   end Call_Chain;

end GNAT.Traceback;
