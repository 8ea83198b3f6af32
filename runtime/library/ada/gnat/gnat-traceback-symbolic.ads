with Ada.Exceptions;

package GNAT.Traceback.Symbolic is

   --  An occurrence records no calls, as in a program that GNAT binds without -E.
   function Symbolic_Traceback (E : Ada.Exceptions.Exception_Occurrence) return String is ("");

   --  One address a line.
   function Symbolic_Traceback (Traceback : Tracebacks_Array) return String;

end GNAT.Traceback.Symbolic;
