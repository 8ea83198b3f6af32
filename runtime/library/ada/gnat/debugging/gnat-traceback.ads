with System.Traceback_Entries;

package GNAT.Traceback with Preelaborate is

   subtype Code_Loc is System.Address;
   subtype Tracebacks_Array is System.Traceback_Entries.Tracebacks_Array;

   function "=" (Left, Right : Tracebacks_Array) return Boolean
     renames System.Traceback_Entries."=";

   --  The return addresses of the calls under way, innermost first. Inlined calls have none.
   procedure Call_Chain (Traceback : out Tracebacks_Array; Len : out Natural) with No_Inline;
   function Call_Chain (Max_Len : Positive; Skip_Frames : Natural := 1) return Tracebacks_Array
     with No_Inline;

end GNAT.Traceback;
