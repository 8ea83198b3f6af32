-- OUTPUT: Device_Error
-- OUTPUT: FALSE
-- OUTPUT: Use_Error
with Ada.Sequential_IO;
with Ada.Text_IO; use Ada.Text_IO;

procedure Full_Disk is
   package Numbers is new Ada.Sequential_IO (Integer);

   Text : File_Type;
   Tape : Numbers.File_Type;
begin
   Open (Text, Out_File, "/dev/full");
   Put_Line (Text, "lost");
   begin
      Close (Text);
   exception
      when Device_Error => Put_Line ("Device_Error");
   end;
   Put_Line (Is_Open (Text)'Image);

   Numbers.Open (Tape, Numbers.Out_File, "/dev/full");
   for N in 1 .. 100_000 loop
      Numbers.Write (Tape, N);
   end loop;
exception
   when Use_Error => Put_Line ("Use_Error");
end Full_Disk;
