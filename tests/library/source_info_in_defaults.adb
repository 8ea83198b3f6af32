-- OUTPUT: source_info_in_defaults.adb 12
with Ada.Text_IO, GNAT.Source_Info;
procedure Source_Info_In_Defaults is
   procedure Log
     (File : String := GNAT.Source_Info.File; Line : String := GNAT.Source_Info.Line'Image)
   is
   begin
      Ada.Text_IO.Put_Line (File & Line);
   end Log;
begin
   --  The default is evaluated here.
   Log;
end Source_Info_In_Defaults;
