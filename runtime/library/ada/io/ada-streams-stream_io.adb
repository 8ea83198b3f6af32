with Ada.Unchecked_Conversion;

package body Ada.Streams.Stream_IO is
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
      Files.Open (File.Stream.File, Files.Fresh, Files.Stream, Convert (Mode), Name, Form);
   end Create;

   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "") is
   begin
      Files.Open (File.Stream.File, Files.Existing, Files.Stream, Convert (Mode), Name, Form);
   end Open;

   procedure Close (File : in out File_Type) is
   begin
      Files.Close (File.Stream.File);
   end Close;

   procedure Delete (File : in out File_Type) is
   begin
      Files.Delete (File.Stream.File);
   end Delete;

   procedure Reset (File : in out File_Type; Mode : File_Mode) is
   begin
      Files.Reset (File.Stream.File, Convert (Mode));
   end Reset;

   procedure Reset (File : in out File_Type) is
   begin
      Files.Reset (File.Stream.File, Files.Mode (File.Stream.File));
   end Reset;

   function Mode (File : File_Type) return File_Mode is
     (case Files.Mode (File.Stream.File) is when Files.Reading => In_File,
      when Files.Appending => Append_File, when others => Out_File);

   function Name (File : File_Type) return String is (Files.Name (File.Stream.File));
   function Form (File : File_Type) return String is (Files.Form (File.Stream.File));
   function Is_Open (File : File_Type) return Boolean is (Files.Is_Open (File.Stream.File));

   procedure Flush (File : File_Type) is
   begin
      Files.Check (Files.Flush (File.Stream.File));
   end Flush;

   function End_Of_File (File : File_Type) return Boolean is
     (Files.Checked (Files.At_End (File.Stream.File)) /= 0);

   function Stream (File : File_Type) return Stream_Access is
      function Variable is new Unchecked_Conversion (System.Address, Stream_Access);
   begin
      if not Is_Open (File) then
         raise Status_Error with "the file is not open";
      end if;
      return Variable (File.Stream'Address);
   end Stream;

   procedure Read
     (File : File_Type;
      Item : out Stream_Element_Array;
      Last : out Stream_Element_Offset;
      From : Positive_Count) is
   begin
      Set_Index (File, From);
      Read (File, Item, Last);
   end Read;

   procedure Read
     (File : File_Type; Item : out Stream_Element_Array; Last : out Stream_Element_Offset) is
   begin
      Read (Stream (File).all, Item, Last);
   end Read;

   procedure Write (File : File_Type; Item : Stream_Element_Array; To : Positive_Count) is
   begin
      Set_Index (File, To);
      Write (File, Item);
   end Write;

   procedure Write (File : File_Type; Item : Stream_Element_Array) is
   begin
      Write (Stream (File).all, Item);
   end Write;

   procedure Set_Index (File : File_Type; To : Positive_Count) is
   begin
      Files.Check (Files.Seek (File.Stream.File, Files.Outcome (To - 1)));
   end Set_Index;

   function Index (File : File_Type) return Positive_Count is
     (Count (Files.Checked (Files.Position (File.Stream.File))) + 1);

   function Size (File : File_Type) return Count is
     (Count (Files.Checked (Files.Size (File.Stream.File))));

   procedure Set_Mode (File : in out File_Type; Mode : File_Mode) is
      Place : constant Positive_Count := Index (File);
   begin
      Reset (File, Mode);
      if Mode /= Append_File then
         Set_Index (File, Place);
      end if;
   end Set_Mode;

end Ada.Streams.Stream_IO;
