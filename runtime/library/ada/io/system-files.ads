--  The run-time system's files, on which every input-output package is built.
--
--  An operation gives a negative Outcome if it fails, and Check raises the matching exception.
--  An operation whose result is text leaves it as the calling task's reply.

package System.Files with Preelaborate is

   type Control_Block is limited null record;
   type Handle is access all Control_Block;

   type Outcome is range -(2**63) .. 2**63 - 1;

   procedure Check (Result : Outcome);
   function Checked (Result : Outcome) return Outcome;

   function Reply return String;
   function Reply_Length return Natural
     with Import, Convention => C, External_Name => "adac_reply_length";
   procedure Copy_Reply (Target : Address; Character_Size : Positive)
     with Import, Convention => C, External_Name => "adac_reply_copy";

   type File_Kind is (Text, Sequential, Direct, Stream);
   type File_Mode is (Reading, Updating, Writing, Appending);
   type Opening is (Existing, Fresh);

   procedure Open
     (File : in out Handle; How : Opening; Kind : File_Kind; Mode : File_Mode; Name, Form : String);
   procedure Close (File : in out Handle);
   procedure Delete (File : in out Handle);
   procedure Reset (File : Handle; Mode : File_Mode);
   function Mode (File : Handle) return File_Mode;
   function Name (File : Handle) return String;
   function Form (File : Handle) return String;
   function Is_Open (File : Handle) return Boolean;

   function Flush (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_file_flush";

   --  Sizes and positions count bytes, from zero. Read gives the number that it could read.

   function Read (File : Handle; Target : Address; Size : Outcome) return Outcome
     with Import, Convention => C, External_Name => "adac_file_read";
   function Write (File : Handle; Source : Address; Size : Outcome) return Outcome
     with Import, Convention => C, External_Name => "adac_file_write";
   function At_End (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_file_at_end";
   function Size (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_file_size";
   function Position (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_file_position";
   function Seek (File : Handle; To : Outcome) return Outcome
     with Import, Convention => C, External_Name => "adac_file_seek";

end System.Files;
