--  Functions of the C library, by their own names.

with System.Parameters;

package System.CRTL with Preelaborate is

   subtype chars is Address;
   subtype DIRs is Address;
   subtype FILEs is Address;
   subtype int is Integer;
   type long is range -(2**(Parameters.long_bits - 1)) .. 2**(Parameters.long_bits - 1) - 1;
   subtype off_t is Long_Integer;
   type size_t is mod 2**Standard'Address_Size;
   type ssize_t is range -(2**63) .. 2**63 - 1;
   type int64 is new Long_Long_Integer;

   --  A file's name is its bytes on this system.
   type Filename_Encoding is (UTF8, ASCII_8bits, Unspecified) with Convention => C;

   function malloc (Size : size_t) return Address with Import, Convention => C;
   function realloc (Ptr : Address; Size : size_t) return Address with Import, Convention => C;
   procedure free (Ptr : Address) with Import, Convention => C;
   procedure memcpy (S1 : Address; S2 : Address; N : size_t) with Import, Convention => C;
   procedure memmove (S1 : Address; S2 : Address; N : size_t) with Import, Convention => C;
   function strlen (A : Address) return size_t with Import, Convention => C;
   procedure strncpy (dest : Address; src : Address; n : size_t) with Import, Convention => C;
   function atoi (A : Address) return Integer with Import, Convention => C;
   function getenv (S : String) return Address with Import, Convention => C;

   function open (filename : chars; oflag : int) return int with Import, Convention => C;
   function close (fd : int) return int with Import, Convention => C;
   function dup (handle : int) return int with Import, Convention => C;
   function dup2 (from, to : int) return int with Import, Convention => C;
   function read (fd : int; buffer : chars; count : size_t) return ssize_t
     with Import, Convention => C;
   function write (fd : int; buffer : chars; count : size_t) return ssize_t
     with Import, Convention => C;
   function lseek (fd : int; offset : off_t; direction : int) return off_t
     with Import, Convention => C;
   function isatty (handle : int) return int with Import, Convention => C;
   function unlink (filename : chars) return int with Import, Convention => C;
   function chdir (dir_name : String) return int with Import, Convention => C;
   function rmdir (dir_name : String) return int with Import, Convention => C;
   procedure mktemp (template : chars) with Import, Convention => C;
   procedure tmpnam (str : chars) with Import, Convention => C;

   function fopen (filename, mode : chars; encoding : Filename_Encoding := Unspecified) return FILEs
     with Import, Convention => C;
   function fdopen (handle : int; mode : chars) return FILEs with Import, Convention => C;
   function tmpfile return FILEs with Import, Convention => C;
   function popen (command, mode : Address) return Address with Import, Convention => C;
   function pclose (stream : Address) return int with Import, Convention => C;
   function fclose (stream : FILEs) return int with Import, Convention => C;
   function fflush (stream : FILEs) return int with Import, Convention => C;
   procedure clearerr (stream : FILEs) with Import, Convention => C;
   function fgetc (stream : FILEs) return int with Import, Convention => C;
   function fgets (strng : chars; n : int; stream : FILEs) return chars
     with Import, Convention => C;
   function ungetc (c : int; stream : FILEs) return int with Import, Convention => C;
   function fputc (C : int; stream : FILEs) return int with Import, Convention => C;
   function fputs (Strng : chars; Stream : FILEs) return int with Import, Convention => C;
   function fseek (stream : FILEs; offset : long; origin : int) return int
     with Import, Convention => C;
   function ftell (stream : FILEs) return long with Import, Convention => C;
   procedure rewind (stream : FILEs) with Import, Convention => C;
   function setvbuf (stream : FILEs; buffer : chars; mode : int; size : size_t) return int
     with Import, Convention => C;

end System.CRTL;
