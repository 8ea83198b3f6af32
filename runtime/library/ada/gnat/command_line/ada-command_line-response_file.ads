--  Arguments that are kept in a file. Blanks and line ends separate them, except between quotation
--  marks, where two marks stand for one.

with GNAT.Strings;

package Ada.Command_Line.Response_File is

   subtype String_Access is GNAT.Strings.String_Access;
   subtype Argument_List is GNAT.Strings.String_List;

   procedure Free (S : in out String_Access) renames GNAT.Strings.Free;

   File_Does_Not_Exist, Line_Too_Long, No_Closing_Quote, Circularity_Detected : exception;

   Max_Line_Length : constant := 4096;

   --  If Recursive, an argument @NAME stands for those of that file.
   function Arguments_From
     (Response_File_Name        : String;
      Recursive                 : Boolean := False;
      Ignore_Non_Existing_Files : Boolean := False) return Argument_List;

end Ada.Command_Line.Response_File;
