with GNAT.Case_Util;

package System.Case_Util renames GNAT.Case_Util;
