with GNAT.Strings;

package System.Strings renames GNAT.Strings;
