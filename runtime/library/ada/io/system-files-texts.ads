--  The run-time system's operations on text files (RM A.10), for characters of any size.
--  Size is that of a character, in bits.

package System.Files.Texts with Preelaborate is

   --  Role is 0 for input, 1 for output and 2 for errors. A handle is the address of a copy of
   --  itself, which lasts as long as the program.

   function Standard_File (Role : Natural) return Handle
     with Import, Convention => C, External_Name => "adac_text_standard";
   function Current_File (Role : Natural; Size : Positive) return Handle
     with Import, Convention => C, External_Name => "adac_text_current";
   function Set_Current (File : Handle; Role : Natural; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_set_current";

   function Set_Line_Length (File : Handle; To : Natural) return Outcome
     with Import, Convention => C, External_Name => "adac_text_set_line_length";
   function Set_Page_Length (File : Handle; To : Natural) return Outcome
     with Import, Convention => C, External_Name => "adac_text_set_page_length";
   function Line_Length (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_line_length";
   function Page_Length (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_page_length";

   function New_Line (File : Handle; Spacing : Natural) return Outcome
     with Import, Convention => C, External_Name => "adac_text_new_line";
   function Skip_Line (File : Handle; Spacing : Natural) return Outcome
     with Import, Convention => C, External_Name => "adac_text_skip_line";
   function New_Page (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_new_page";
   function Skip_Page (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_skip_page";
   function End_Of_Line (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_end_of_line";
   function End_Of_Page (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_end_of_page";
   function End_Of_File (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_end_of_file";
   function Set_Col (File : Handle; To : Natural; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_set_col";
   function Set_Line (File : Handle; To : Natural) return Outcome
     with Import, Convention => C, External_Name => "adac_text_set_line";
   function Col (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_col";
   function Line (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_line";
   function Page (File : Handle) return Outcome
     with Import, Convention => C, External_Name => "adac_text_page";

   --  These give the code of a character, or None.

   None : constant Outcome := 2**32;

   function Get (File : Handle; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_get";
   function Look_Ahead (File : Handle; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_look_ahead";
   function Get_Immediate (File : Handle; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_get_immediate";
   function Get_Available (File : Handle; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_get_available";

   --  Replies with at most Limit characters of the current line.
   function Get_Line (File : Handle; Limit : Natural; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_get_line";

   --  Writes the characters and then as many line terminators as Lines says.
   function Put
     (File : Handle; Item : Address; Length : Natural; Size : Positive; Lines : Natural)
      return Outcome
     with Import, Convention => C, External_Name => "adac_text_put";

   --  The scanners reply with the characters of one item. That for strings gives how many it read.

   Signed_Syntax      : constant := 0;
   Modular_Syntax     : constant := 1;
   Real_Syntax        : constant := 2;
   Enumeration_Syntax : constant := 3;

   function Scan_File (File : Handle; Syntax, Width : Natural; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_scan_file";
   function Scan_String (From : Address; Length : Natural; Size : Positive; Syntax : Natural)
      return Outcome
     with Import, Convention => C, External_Name => "adac_text_scan_string";

   --  The formatters reply with an item's text. Image is the result of the attribute.

   procedure Format_Integer (Image : Address; Length, Width, Base : Natural)
     with Import, Convention => C, External_Name => "adac_format_integer";
   procedure Format_Float (Item : Long_Float; Fore, Aft, Exp : Natural)
     with Import, Convention => C, External_Name => "adac_format_float";
   procedure Format_Extended (Item : Long_Long_Float; Fore, Aft, Exp : Natural)
     with Import, Convention => C, External_Name => "adac_format_extended";
   procedure Format_Fixed (Count : Long_Long_Integer; Small : Long_Float; Fore, Aft, Exp : Natural)
     with Import, Convention => C, External_Name => "adac_format_fixed";
   procedure Format_Decimal (Image : Address; Length, Fore, Aft, Exp : Natural)
     with Import, Convention => C, External_Name => "adac_format_decimal";
   procedure Format_Enumeration (Image : Address; Length, Size, Width, Upper_Case : Natural)
     with Import, Convention => C, External_Name => "adac_format_enumeration";

   --  These put the reply on one line of a file, or at the right of a string.

   function Put_Reply (File : Handle; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_put_reply";
   function Store_Reply (To : Address; Length : Natural; Size : Positive) return Outcome
     with Import, Convention => C, External_Name => "adac_text_store_reply";

end System.Files.Texts;
