-- OUTPUT: source_info.adb 8 source_info.adb:8
-- OUTPUT: Source_Info.Inner
with Ada.Text_IO;      use Ada.Text_IO;
with GNAT.Source_Info; use GNAT.Source_Info;
procedure Source_Info is
   procedure Inner is
   begin
      Put_Line (File & Integer'Image (GNAT.Source_Info.Line) & ' ' & Source_Location);
      Put_Line (Enclosing_Entity);
   end Inner;
begin
   Inner;
end Source_Info;
