with Ada.Exceptions;

package GNAT.Traceback.Symbolic is

   --  An occurrence records the place of its raise, and no further calls.
   function Symbolic_Traceback (E : Ada.Exceptions.Exception_Occurrence) return String;

   --  One address a line.
   function Symbolic_Traceback (Traceback : Tracebacks_Array) return String;

end GNAT.Traceback.Symbolic;
