-- OUTPUT: ell 2 4
-- OUTPUT: hEllo
-- OUTPUT: heap 1 TRUE
with Ada.Text_IO; use Ada.Text_IO;
procedure Unrestricted is
   type Pointer is access all String;
   procedure Change (Text : in out String) is
      P : constant Pointer := Text'Unrestricted_Access;
      Q : constant Pointer := P.all'Access;
   begin
      Put_Line (Q.all & Q'First'Image & Q'Last'Image);
      Q (2) := 'E';
   end Change;
   S : String := "hello";
   H : constant Pointer := new String'("heap");
begin
   Change (S (2 .. 4));
   Put_Line (S);
   Put_Line (H.all & H'First'Image & " " & Boolean'Image (H = H.all'Access));
end Unrestricted;
