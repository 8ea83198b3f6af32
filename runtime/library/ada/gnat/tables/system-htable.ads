with GNAT.HTable;

package System.HTable renames GNAT.HTable;
