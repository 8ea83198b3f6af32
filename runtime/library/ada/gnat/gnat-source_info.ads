--  Facts about the place of the call, which the compiler supplies.

package GNAT.Source_Info with Preelaborate is

   function File return String with Import, Convention => Intrinsic;
   function Line return Positive with Import, Convention => Intrinsic;

   --  As "name.adb:12".
   function Source_Location return String with Import, Convention => Intrinsic;

   --  The expanded name of the innermost subprogram, package, task or entry.
   function Enclosing_Entity return String with Import, Convention => Intrinsic;

end GNAT.Source_Info;
