--  A variadic C function finds its floating point arguments.
-- OUTPUT: 2.50 7
with Ada.Text_IO;
with System;
procedure Variadic_Call is
   function Format (Target, Pattern : System.Address; Real : Long_Float; Whole : Integer) return Integer
     with Import, Convention => C, External_Name => "sprintf";
   Pattern : constant String := "%.2f %d" & ASCII.NUL;
   Text    : String (1 .. 20) := (others => ' ');
   Last    : constant Integer := Format (Text'Address, Pattern'Address, 2.5, 7);
begin
   Ada.Text_IO.Put_Line (Text (1 .. Last));
end Variadic_Call;
