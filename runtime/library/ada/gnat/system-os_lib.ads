with GNAT.OS_Lib;

package System.OS_Lib renames GNAT.OS_Lib;
