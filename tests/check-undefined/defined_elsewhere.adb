--  What input, C or another task writes is defined, and so is a value that looks like the pattern.
-- FLAGS: --check-undefined --allow all
-- INPUT: hello
-- OUTPUT: hello xxx 249 5
with Ada.Text_IO; use Ada.Text_IO;
with System;
procedure Defined_Elsewhere is
   procedure Fill (Target : System.Address; Byte : Integer; Count : Long_Integer)
     with Import, Convention => C, External_Name => "memset";
   type Byte is mod 256;
   task Server is
      entry Ask (Answer : out Integer);
   end Server;
   task body Server is
   begin
      accept Ask (Answer : out Integer) do
         Answer := 5;
      end Ask;
   end Server;
   Line   : String (1 .. 80);
   Marks  : String (1 .. 3);
   Bytes  : array (1 .. 2) of Byte;
   Last   : Natural;
   Answer : Integer;
begin
   Get_Line (Line, Last);
   Fill (Marks'Address, Character'Pos ('x'), 3);
   Bytes (1) := 16#F9#;
   Server.Ask (Answer);
   Put_Line (Line (1 .. Last) & " " & Marks & Bytes (1)'Image & Answer'Image);
end Defined_Elsewhere;
