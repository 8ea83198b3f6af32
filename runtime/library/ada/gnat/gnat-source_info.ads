--  Facts about the place of the call, which the compiler supplies.

package GNAT.Source_Info with Preelaborate is

   function File return String with Import, Convention => Intrinsic;
   function Line return Positive with Import, Convention => Intrinsic;

   --  As "name.adb:12".
   function Source_Location return String with Import, Convention => Intrinsic;

   --  The expanded name of the innermost subprogram, package, task or entry.
   function Enclosing_Entity return String with Import, Convention => Intrinsic;

   --  When the program was built, in UTC: as "2020-01-31", "Jan 31 2020" and "23:59:59".
   function Compilation_ISO_Date return String with Import, Convention => Intrinsic;
   function Compilation_Date return String with Import, Convention => Intrinsic;
   function Compilation_Time return String with Import, Convention => Intrinsic;

end GNAT.Source_Info;
