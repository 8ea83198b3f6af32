--  Reports of exceptions on standard error. One that ends a task is always reported.
with GNAT.Traceback;

package GNAT.Exception_Traces is
   type Trace_Kind is (Every_Raise, Unhandled_Raise, Unhandled_Raise_In_Main);

   procedure Trace_On (Kind : Trace_Kind);
   procedure Trace_Off;

   type Traceback_Decorator is
     access function (Traceback : GNAT.Traceback.Tracebacks_Array) return String;

   --  A report gives the place of the raise, and has no call chain to decorate.
   procedure Set_Trace_Decorator (Decorator : Traceback_Decorator) is null;
end GNAT.Exception_Traces;
