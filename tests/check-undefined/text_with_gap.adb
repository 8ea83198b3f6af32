--  The library reads the whole of a string that it is given.
-- FLAGS: --check-undefined --allow all
-- OUTPUT: ab
-- STDERR: text_with_gap.adb:12:14: error: read of undefined value `Text`
-- STATUS: 1
with Ada.Text_IO; use Ada.Text_IO;
procedure Text_With_Gap is
   Text : String (1 .. 3);
begin
   Text (1 .. 2) := "ab";
   Put_Line (Text (1 .. 2));
   Put_Line (Text);
end Text_With_Gap;
