--  Response files, and replacing in a stream.
with Ada.Command_Line.Response_File; use Ada.Command_Line.Response_File;
with Ada.Streams;                    use Ada.Streams;
with Ada.Text_IO;                    use Ada.Text_IO;
with GNAT.Rewrite_Data;              use GNAT.Rewrite_Data;
procedure GNAT_Rewriting is
   procedure Save (Name, Text : String) is
      File : File_Type;
   begin
      Create (File, Name => Name);
      Put_Line (File, Text);
      Close (File);
   end Save;

   procedure Show (Data : Stream_Element_Array) is
   begin
      for Each of Data loop
         Put (Character'Val (Each));
      end loop;
   end Show;

   First  : Buffer := Create (Pattern => "ab", Value => "X", Size => 4);
   Second : aliased Buffer := Create (Pattern => "Xc", Value => "!!");
begin
   Save ("outer", "-a ""b c"" @inner" & ASCII.LF & """say """"hi""""""");
   Save ("inner", "d  e");
   Save ("cycle", "@cycle");
   for Each of Arguments_From ("outer", Recursive => True) loop
      Put ("<" & Each.all & ">");
   end loop;
   New_Line;
   Link (First, Second'Unchecked_Access);
   Write (First, (97, 97, 98, 99, 97), Show'Access);
   Write (First, (98, 100, 97), Show'Access);
   Flush (First, Show'Access);
   New_Line;
   Put_Line (Arguments_From ("cycle", Recursive => True)'Length'Image);
exception
   when Circularity_Detected => Put_Line ("circular");
end GNAT_Rewriting;
