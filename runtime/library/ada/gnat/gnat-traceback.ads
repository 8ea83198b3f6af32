with System;

package GNAT.Traceback with Preelaborate is

   subtype Code_Loc is System.Address;
   type Tracebacks_Array is array (Positive range <>) of Code_Loc;

   --  The return addresses that the C library can find.
   procedure Call_Chain (Traceback : out Tracebacks_Array; Len : out Natural);

end GNAT.Traceback;
