--  C's stdio.

with System.CRTL;

package Interfaces.C_Streams with Preelaborate is

   subtype chars is System.Address;
   subtype FILEs is System.Address;
   subtype voids is System.Address;
   subtype int is Integer;
   subtype long is Long_Integer;
   type size_t is mod 2**Standard'Address_Size;
   subtype ssize_t is System.CRTL.ssize_t;
   subtype int64 is System.CRTL.int64;

   NULL_Stream : constant FILEs := System.Null_Address;

   EOF      : constant int := -1;
   IOFBF    : constant int := 0;
   IOLBF    : constant int := 1;
   IONBF    : constant int := 2;
   SEEK_SET : constant int := 0;
   SEEK_CUR : constant int := 1;
   SEEK_END : constant int := 2;
   L_tmpnam : constant int := 20;

   function stdin return FILEs;
   function stdout return FILEs;
   function stderr return FILEs;

   function fopen (filename, mode : chars) return FILEs with Import, Convention => C;
   function fdopen (handle : int; mode : chars) return FILEs with Import, Convention => C;
   function freopen (filename, mode : chars; stream : FILEs) return FILEs
     with Import, Convention => C;
   function tmpfile return FILEs with Import, Convention => C;
   function fclose (stream : FILEs) return int with Import, Convention => C;
   function fflush (stream : FILEs) return int with Import, Convention => C;
   function setvbuf (stream : FILEs; buffer : chars; mode : int; size : size_t) return int
     with Import, Convention => C;

   function feof (stream : FILEs) return int with Import, Convention => C;
   function ferror (stream : FILEs) return int with Import, Convention => C;
   procedure clearerr (stream : FILEs) with Import, Convention => C;
   function fileno (stream : FILEs) return int with Import, Convention => C;
   function isatty (handle : int) return int with Import, Convention => C;
   function unlink (filename : chars) return int with Import, Convention => C;

   function fgetc (stream : FILEs) return int with Import, Convention => C;
   function ungetc (c : int; stream : FILEs) return int with Import, Convention => C;
   function fgets (strng : chars; n : int; stream : FILEs) return chars
     with Import, Convention => C;
   function fputc (C : int; stream : FILEs) return int with Import, Convention => C;
   function fputs (Strng : chars; Stream : FILEs) return int with Import, Convention => C;
   function fread (buffer : voids; size, count : size_t; stream : FILEs) return size_t
     with Import, Convention => C;
   --  The same, starting at the element of that index in the buffer, counted from zero.
   function fread (buffer : voids; index, size, count : size_t; stream : FILEs) return size_t;
   function fwrite (buffer : voids; size, count : size_t; stream : FILEs) return size_t
     with Import, Convention => C;

   function fseek (stream : FILEs; offset : long; origin : int) return int
     with Import, Convention => C;
   function ftell (stream : FILEs) return long with Import, Convention => C;
   function fseek64 (stream : FILEs; offset : int64; origin : int) return int
     with Import, Convention => C, External_Name => "fseek";
   function ftell64 (stream : FILEs) return int64
     with Import, Convention => C, External_Name => "ftell";
   procedure rewind (stream : FILEs) with Import, Convention => C;

   procedure mktemp (template : chars) with Import, Convention => C;
   procedure tmpnam (str : chars) with Import, Convention => C;

   --  One for yes, and zero for no.
   function file_exists (name : chars) return int;
   function is_regular_file (handle : int) return int;

   max_path_len : constant Integer := 4096;

   --  Stores the absolute name, in at most max_path_len characters.
   procedure full_name (nam : chars; buffer : chars);

   type Content_Encoding is (None, Default_Text, Text, U8text, Wtext, U16text);
   subtype Text_Content_Encoding is Content_Encoding range Default_Text .. U16text;

   --  Text and binary files are alike on this system.
   procedure set_binary_mode (handle : int) is null;
   procedure set_text_mode (handle : int) is null;
   procedure set_mode (handle : int; Mode : Content_Encoding) is null;

end Interfaces.C_Streams;
