-- STDERR: cannot write /dev/full: No space left on device
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;

procedure Lost_Output is
   Text : File_Type;
begin
   Open (Text, Out_File, "/dev/full");
   Put_Line (Text, "never closed");
end Lost_Output;
