with Ada.Integer_Text_IO;
with Ada.Text_IO; use Ada.Text_IO;

procedure Text_Layout is
   File : File_Type;
   Part : String (1 .. 3);
   Last : Natural;
begin
   Create (File);
   Set_Line_Length (File, 4);
   Set_Page_Length (File, 2);
   Put (File, "abcdefghij");
   Set_Col (File, 2);
   Put (File, 'k');
   Reset (File, In_File);
   while not End_Of_File (File) loop
      Put (Page (File)'Image & Line (File)'Image & " ");
      Put_Line (Get_Line (File));
   end loop;
   begin
      Skip_Line (File);
   exception
      when End_Error => Put_Line ("End_Error");
   end;
   Reset (File);
   Get_Line (File, Part, Last);
   Put_Line (Part (1 .. Last) & Col (File)'Image);
   Skip_Page (File);
   Get (File, Part);
   Put_Line (Part);
   begin
      Put (File, "no");
   exception
      when Mode_Error => Put_Line ("Mode_Error");
   end;
   Reset (File, Out_File);
   Put (File, ASCII.HT & "789");
   Reset (File, In_File);
   Ada.Integer_Text_IO.Get (File, Last, Width => 3);
   Put_Line (Last'Image);
   Close (File);
   begin
      Close (File);
   exception
      when Status_Error => Put ("Status_Error");
   end;
end Text_Layout;
