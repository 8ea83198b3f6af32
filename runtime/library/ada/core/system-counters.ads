--  Counts that several tasks may change at once.

package System.Counters with Pure is

   type Counter is range -(2**63) .. 2**63 - 1;

   --  Adds to the Counter at Target. The function gives its new value.

   function Add (Target : Address; Amount : Counter) return Counter
     with Import, Convention => C, External_Name => "adac_counter_add";
   procedure Add (Target : Address; Amount : Counter)
     with Import, Convention => C, External_Name => "adac_counter_change";

end System.Counters;
