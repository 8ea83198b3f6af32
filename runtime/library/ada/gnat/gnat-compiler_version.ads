generic
package GNAT.Compiler_Version is

   --  As "adac 1.2.3".
   function Version return String with Import, Convention => Intrinsic;

end GNAT.Compiler_Version;
