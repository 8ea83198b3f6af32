with System.Traceback_Entries;

package Ada.Exceptions.Traceback is
   package STBE renames System.Traceback_Entries;

   subtype Code_Loc is System.Address;
   subtype Tracebacks_Array is STBE.Tracebacks_Array;

   --  An occurrence records no calls, as in a program that GNAT binds without -E.
   function Tracebacks (E : Exception_Occurrence) return Tracebacks_Array is (1 .. 0 => <>);

   function Get_PC (TBE : STBE.Traceback_Entry) return Code_Loc renames STBE.PC_For;

end Ada.Exceptions.Traceback;
