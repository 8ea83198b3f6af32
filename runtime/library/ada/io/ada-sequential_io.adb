with System.Files.Elements;

package body Ada.Sequential_IO is
   package Elements is new System.Files.Elements (Element_Type);
   package Files renames System.Files;
   use type Files.Outcome;

   function Convert (Mode : File_Mode) return Files.File_Mode is
     (case Mode is when In_File => Files.Reading, when Out_File => Files.Writing,
      when Append_File => Files.Appending);

   procedure Create
     (File : in out File_Type;
      Mode : File_Mode := Out_File;
      Name : String := "";
      Form : String := "") is
   begin
      Files.Open (File.Handle, Files.Fresh, Files.Sequential, Convert (Mode), Name, Form);
   end Create;

   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "") is
   begin
      Files.Open (File.Handle, Files.Existing, Files.Sequential, Convert (Mode), Name, Form);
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
      when Files.Appending => Append_File, when others => Out_File);

   function Name (File : File_Type) return String is (Files.Name (File.Handle));
   function Form (File : File_Type) return String is (Files.Form (File.Handle));
   function Is_Open (File : File_Type) return Boolean is (Files.Is_Open (File.Handle));

   procedure Flush (File : File_Type) is
   begin
      Files.Check (Files.Flush (File.Handle));
   end Flush;

   procedure Read (File : File_Type; Item : out Element_Type) is
   begin
      Elements.Read (File.Handle, Item);
   end Read;

   procedure Write (File : File_Type; Item : Element_Type) is
   begin
      Elements.Write (File.Handle, Item);
   end Write;

   function End_Of_File (File : File_Type) return Boolean is
     (Files.Checked (Files.At_End (File.Handle)) /= 0);

end Ada.Sequential_IO;
