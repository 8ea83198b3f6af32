package body GNAT.Traceback is

   --  The first address is that of the call of this function.
   function Chain (Into : System.Address; Size, Skipped : Natural) return Natural
     with Import, Convention => C, External_Name => "adac_call_chain";

   procedure Call_Chain (Traceback : out Tracebacks_Array; Len : out Natural) is
   begin
      Len := Chain (Traceback'Address, Traceback'Length, Skipped => 1);
   end Call_Chain;

   function Call_Chain (Max_Len : Positive; Skip_Frames : Natural := 1) return Tracebacks_Array
   is
      Result : Tracebacks_Array (1 .. Max_Len);
      Length : constant Natural := Chain (Result'Address, Max_Len, Skip_Frames);
   begin
      return Result (1 .. Length);
   end Call_Chain;

end GNAT.Traceback;
