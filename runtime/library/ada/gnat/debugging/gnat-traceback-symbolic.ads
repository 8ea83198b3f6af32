with Ada.Exceptions;

package GNAT.Traceback.Symbolic is

   --  An occurrence records no calls, as in a program that GNAT binds without -E.
   function Symbolic_Traceback (E : Ada.Exceptions.Exception_Occurrence) return String is ("");

   --  One address a line.
   function Symbolic_Traceback (Traceback : Tracebacks_Array) return String;

   --  No names are looked up, so these are the same and there is nothing to cache.
   function Symbolic_Traceback_No_Hex (E : Ada.Exceptions.Exception_Occurrence) return String
     renames Symbolic_Traceback;
   function Symbolic_Traceback_No_Hex (Traceback : Tracebacks_Array) return String
     renames Symbolic_Traceback;
   procedure Enable_Cache (Include_Modules : Boolean := False) is null;

end GNAT.Traceback.Symbolic;
