package body GNAT.Exception_Traces is
   Traces_Raises : Boolean
     with Import, Atomic, Convention => C, External_Name => "adac_traces_raises";

   procedure Trace_On (Kind : Trace_Kind) is
   begin
      Traces_Raises := Kind = Every_Raise;
   end Trace_On;

   procedure Trace_Off is
   begin
      Traces_Raises := False;
   end Trace_Off;
end GNAT.Exception_Traces;
