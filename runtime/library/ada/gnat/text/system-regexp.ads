with GNAT.Regexp;

package System.Regexp renames GNAT.Regexp;
