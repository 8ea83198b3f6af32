with GNAT.CRC32;

package System.CRC32 renames GNAT.CRC32;
