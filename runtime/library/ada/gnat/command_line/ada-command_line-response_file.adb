with Ada.Containers.Indefinite_Vectors;
with Ada.Text_IO; use Ada.Text_IO;
with GNAT.OS_Lib;

package body Ada.Command_Line.Response_File is
   package Lists is new Containers.Indefinite_Vectors (Positive, String);

   procedure Split (Line : String; Words : in out Lists.Vector) is
      Word            : String (1 .. Line'Length + 1);
      Last            : Natural := 0;
      Quoted, Started : Boolean := False;
      Before          : Character := ' ';
   begin
      if Line'Length > Max_Line_Length then
         raise Line_Too_Long;
      end if;
      for Each of String'(Line & ' ') loop
         if Each in ' ' | ASCII.HT | ASCII.CR and not Quoted then
            if Started then
               Words.Append (Word (1 .. Last));
            end if;
            Last := 0;
            Started := False;
         else
            Started := True;
            if Each /= '"' or (Before = '"' and not Quoted) then
               Last := Last + 1;
               Word (Last) := Each;
            end if;
            Quoted := Quoted xor Each = '"';
         end if;
         Before := Each;
      end loop;
      if Quoted then
         raise No_Closing_Quote with Line;
      end if;
   end Split;

   function Arguments_From
     (Response_File_Name        : String;
      Recursive                 : Boolean := False;
      Ignore_Non_Existing_Files : Boolean := False) return Argument_List
   is
      Found, Being_Read : Lists.Vector;

      procedure Read (Name : String) is
         Full  : constant String := GNAT.OS_Lib.Normalize_Pathname (Name);
         File  : File_Type;
         Lines : Lists.Vector;
         Words : Lists.Vector;
      begin
         if not GNAT.OS_Lib.Is_Regular_File (Name) then
            if Ignore_Non_Existing_Files then
               return;
            end if;
            raise File_Does_Not_Exist with Name;
         elsif Being_Read.Contains (Full) then
            raise Circularity_Detected with Name;
         end if;
         Open (File, In_File, Name);
         while not End_Of_File (File) loop
            Lines.Append (Get_Line (File));
         end loop;
         Close (File);
         for Line of Lines loop
            Split (Line, Words);
         end loop;
         Being_Read.Append (Full);
         for Word of Words loop
            if Recursive and then Word'Length > 1 and then Word (Word'First) = '@' then
               Read (Word (Word'First + 1 .. Word'Last));
            else
               Found.Append (Word);
            end if;
         end loop;
         Being_Read.Delete_Last;
      end Read;
   begin
      Read (Response_File_Name);
      return (for Place in 1 .. Found.Last_Index => new String'(Found.Element (Place)));
   end Arguments_From;

end Ada.Command_Line.Response_File;
