--  Strings to and from the C library.

package System.C_Strings with Preelaborate is

   --  The characters at Text, up to a NUL.
   function Value (Text : Address) return String;

   function Terminated (Text : String) return String is (Text & ASCII.NUL);

end System.C_Strings;
