with System.Files.Elements;

package body Ada.Direct_IO is
   package Elements is new System.Files.Elements (Element_Type);
   package Files renames System.Files;
   use type Files.Outcome;

   function Convert (Mode : File_Mode) return Files.File_Mode is
     (case Mode is when In_File => Files.Reading, when Out_File => Files.Writing,
      when Inout_File => Files.Updating);

   procedure Create
     (File : in out File_Type;
      Mode : File_Mode := Inout_File;
      Name : String := "";
      Form : String := "") is
   begin
      Files.Open (File.Handle, Files.Fresh, Files.Direct, Convert (Mode), Name, Form);
   end Create;

   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "") is
   begin
      Files.Open (File.Handle, Files.Existing, Files.Direct, Convert (Mode), Name, Form);
   end Open;

   procedure Close (File : in out File_Type) is
   begin
      Files.Close (File.Handle);
   end Close;

   procedure Delete (File : in out File_Type) is
   begin
      Files.Delete (File.Handle);
   end Delete;

   procedure Reset (File : in out File_Type; Mode : File_Mode) is
   begin
      Files.Reset (File.Handle, Convert (Mode));
   end Reset;

   procedure Reset (File : in out File_Type) is
   begin
      Files.Reset (File.Handle, Files.Mode (File.Handle));
   end Reset;

   function Mode (File : File_Type) return File_Mode is
     (case Files.Mode (File.Handle) is when Files.Reading => In_File,
      when Files.Updating => Inout_File, when others => Out_File);

   function Name (File : File_Type) return String is (Files.Name (File.Handle));
   function Form (File : File_Type) return String is (Files.Form (File.Handle));
   function Is_Open (File : File_Type) return Boolean is (Files.Is_Open (File.Handle));

   procedure Flush (File : File_Type) is
   begin
      Files.Check (Files.Flush (File.Handle));
   end Flush;

   procedure Read (File : File_Type; Item : out Element_Type; From : Positive_Count) is
   begin
      Files.Check (Files.Read (File.Handle, System.Null_Address, 0));
      Set_Index (File, From);
      Read (File, Item);
   end Read;

   procedure Read (File : File_Type; Item : out Element_Type) is
   begin
      Elements.Read_Slot (File.Handle, Item);
   end Read;

   procedure Write (File : File_Type; Item : Element_Type; To : Positive_Count) is
   begin
      Files.Check (Files.Write (File.Handle, System.Null_Address, 0));
      Set_Index (File, To);
      Write (File, Item);
   end Write;

   procedure Write (File : File_Type; Item : Element_Type) is
   begin
      Elements.Write_Slot (File.Handle, Item);
   end Write;

   procedure Set_Index (File : File_Type; To : Positive_Count) is
   begin
      if Files.Outcome (To) > Files.Outcome'Last / Elements.Room then
         raise Use_Error with "no file can be that large";
      end if;
      Files.Check (Files.Seek (File.Handle, Files.Outcome (To - 1) * Elements.Room));
   end Set_Index;

   function Index (File : File_Type) return Positive_Count is
     (Count (Files.Checked (Files.Position (File.Handle)) / Elements.Room) + 1);

   function Size (File : File_Type) return Count is
     (Count (Files.Checked (Files.Size (File.Handle)) / Elements.Room));

   function End_Of_File (File : File_Type) return Boolean is
     (Files.Checked (Files.At_End (File.Handle)) /= 0);

end Ada.Direct_IO;
