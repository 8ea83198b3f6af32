with System.Address_Image;

package body GNAT.Traceback.Symbolic is

   function Symbolic_Traceback (Traceback : Tracebacks_Array) return String is
     (if Traceback'Length = 0 then ""
      else System.Address_Image (Traceback (Traceback'First)) & ASCII.LF
      & Symbolic_Traceback (Traceback (Traceback'First + 1 .. Traceback'Last)));

end GNAT.Traceback.Symbolic;
