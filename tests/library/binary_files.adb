with Ada.Direct_IO;
with Ada.Directories; use Ada.Directories;
with Ada.Sequential_IO;
with Ada.Streams.Stream_IO;
with Ada.Text_IO; use Ada.Text_IO;

procedure Binary_Files is
   type Point is record
      X, Y : Integer;
   end record;

   package Points is new Ada.Direct_IO (Point);
   package Numbers is new Ada.Sequential_IO (Integer);
   package Bytes renames Ada.Streams.Stream_IO;

   Table : Points.File_Type;
   Tape  : Numbers.File_Type;
   Raw   : Bytes.File_Type;
   Here  : Point;
   N     : Integer;

   procedure Show (Item : Directory_Entry_Type) is
   begin
      Put_Line (Simple_Name (Item) & Size (Item)'Image);
   end Show;
begin
   Create_Path ("box/inner");
   Points.Create (Table, Name => "box/points.dat");
   Points.Write (Table, (5, 6), To => 3);
   Points.Write (Table, (1, 2), To => 1);
   Points.Read (Table, Here, From => 3);
   Put_Line (Here.Y'Image & Points.Size (Table)'Image & Points.End_Of_File (Table)'Image);
   Points.Close (Table);

   Numbers.Open (Tape, Numbers.In_File, "box/points.dat");
   Numbers.Read (Tape, N);
   Numbers.Read (Tape, N);
   Put_Line (N'Image);
   Numbers.Close (Tape);

   Bytes.Create (Raw);
   String'Output (Bytes.Stream (Raw), "stream");
   Bytes.Reset (Raw, Bytes.In_File);
   Put_Line (String'Input (Bytes.Stream (Raw)));
   Put_Line (Bytes.Index (Raw)'Image);
   Bytes.Close (Raw);

   Search ("box", "*.dat", Process => Show'Access);
   Put_Line (Base_Name ("a/b.tar.gz") & " " & Compose (Containing_Directory ("a/b"), "c", "d"));
   Delete_Tree ("box");
   Numbers.Open (Tape, Numbers.In_File, "box/points.dat");
exception
   when Numbers.Name_Error => Put_Line ("gone");
end Binary_Files;
