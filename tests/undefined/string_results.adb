--  A string result is judged once, and the reads that hang on it are listed under its function.
-- FLAGS: --uv-model strict
with Ada.Text_IO; use Ada.Text_IO;

procedure String_Results (Text : String; Size : Natural) is
   function Reversed return String is
      Result : String (Text'Range);
   begin
      for I in Text'Range loop
         Result (I) := Text (Text'Last - I + Text'First);
      end loop;
      return Result;
   end Reversed;

   function Squeezed return String is  -- WARNING unproved-read: this function's result
      Result : String (1 .. Size);
      Next   : Positive := 1;
   begin
      for C of Text loop
         if C /= ' ' then
            Result (Next) := C;
            Next := Next + 1;
         end if;
      end loop;
      return Result;
   end Squeezed;

   function Quoted return String is ('"' & Squeezed & '"');

   Kept : constant String := Squeezed;
begin
   Put_Line (Reversed);
   Put_Line (Squeezed);
   Put_Line (Quoted);
   Put_Line (Kept);
end String_Results;
