with GNAT.Regpat;

package System.Regpat renames GNAT.Regpat;
