with GNAT.Traceback;

package Ada.Exceptions.Traceback is

   subtype Tracebacks_Array is GNAT.Traceback.Tracebacks_Array;

   --  An occurrence records no calls, as in a program that GNAT binds without -E.
   function Tracebacks (E : Exception_Occurrence) return Tracebacks_Array is (1 .. 0 => <>);

end Ada.Exceptions.Traceback;
